package org.belfry.acceptance.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Waiting;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests that the HTTP server would refuse or misread before they reach a servlet. */
@Tag("launcher")
class HttpLayerTest extends OnSharedServer {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Content-Length: 11\r\n\r\n{\"msg\":\"m\"}",
                "Transfer-Encoding: chunked\r\n\r\nb\r\n{\"msg\":\"m\"}\r\n0\r\n\r\n"
            })
    void anOfferOfHttp2IsDeclined(String body) throws IOException {
        assertThat(exchange(
                        post() + "Connection: Upgrade, HTTP2-Settings\r\nUpgrade: h2c\r\nHTTP2-Settings: AAMAAABk\r\n"
                                + body + "GET /health/live HTTP/1.1\r\nHost: h\r\nConnection: close\r\n\r\n"))
                .containsSubsequence("HTTP/1.1 201", "HTTP/1.1 200");
    }

    @Test
    void headersAndQueriesMayBeUtf8() throws IOException {
        assertThat(exchange(post()
                        + "ce-specversion: 1.0\r\nce-id: 1\r\nce-source: /s\r\nce-type: t\r\nce-subject: café\r\n"
                        + "Connection: close\r\nContent-Length: 0\r\n\r\n"))
                .startsWith("HTTP/1.1 201");
        assertThat(exchange(start("GET", "queries/count?selector=cloudEvent/@subject='café'")
                        + "Connection: close\r\n\r\n"))
                .contains("{\"count\":1}");
    }

    @Test
    void everyRefusalIsAProblemDocument() throws IOException {
        String end = "Connection: close\r\n\r\n";
        Map<String, Integer> refused = Map.of(
                start("GET", "groups/a%5Cb") + end, 400,
                start("GET", "groups/a%zz") + end, 400,
                start("GET", "groups?" + "a".repeat(40_000)) + end, 414,
                start("GET", "groups") + "X: " + "a".repeat(40_000) + "\r\n" + end, 431,
                start("GET", "groups") + "X: a\1b\r\n" + end, 400,
                start("DELETE", "groups/a") + "Content-Length: 2\r\n" + end + "{}", 400,
                start("TRACE", "groups") + end, 501,
                "GET /api/v1/groups HTTP/1.1\r\n" + end, 400,
                "GET /api/v1/groups HTTP/3.7\r\nHost: h\r\n" + end, 505);
        SoftAssertions softly = new SoftAssertions();
        for (Map.Entry<String, Integer> request : refused.entrySet()) {
            softly.assertThat(exchange(request.getKey()))
                    .as(request.getKey().substring(0, 30))
                    .startsWith("HTTP/1.1 " + request.getValue())
                    .contains("application/problem+json", "\"detail\"");
        }
        softly.assertAll();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"CORP\\srv1:42", ".", "..", "-", "a/../../../openapi", "a;b=c", "50% + 1?#", "%2F", "é €", "{x}"
            })
    void everyStoredIdCanBeReadChangedAndRemoved(String id) {
        for (String route : List.of("events/{}", "events/-?id={}")) {
            String path = Api.path(route, id);
            owner.publish(Map.of("globalInstanceId", id));

            assertThat(owner.get(path).ok().text("/globalInstanceId")).isEqualTo(id);
            assertThat(owner.patch(path, Map.of("msg", "new")).ok().text("/msg"))
                    .isEqualTo("new");
            assertThat(owner.get("events/{}/trace", id).ok().text("/globalInstanceId"))
                    .isEqualTo(id);
            owner.delete(path).expect(204);
            owner.get(path).problem(404);
        }
    }

    @Test
    void aDefinitionMayHaveTheNameOfAnyEvent() {
        assertThat(owner.put(Api.path("definitions/{}", "CORP\\Logon"), Map.of())
                        .expect(201)
                        .text("/name"))
                .isEqualTo("CORP\\Logon");
    }

    @Test
    void oneOwnersStalledUploadsKeepNoOneElseOut() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 220; i++) {
                stalled.add(send(post() + "Content-Length: 30000000\r\n\r\n{\"msg\":"));
            }
            eventually(() -> assertThat(
                            owner.post("events", Map.of("msg", "m")).expect(503).header("Retry-After"))
                    .isNotEmpty());

            server.newOwner().publish(Map.of("msg", "x".repeat(900_000)));
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
        eventually(() -> owner.publish(Map.of("msg", "m")));
    }

    private String post() {
        return start("POST", "events");
    }

    private String start(String method, String path) {
        return method + " /api/v1/" + path + " HTTP/1.1\r\nHost: h\r\nAuthorization: Bearer " + owner.token() + "\r\n";
    }

    private String exchange(String request) throws IOException {
        try (Socket socket = send(request)) {
            ByteArrayOutputStream reply = new ByteArrayOutputStream();
            try {
                socket.getInputStream().transferTo(reply);
            } catch (SocketException reset) {
                // The server may close before it has read the whole of a request that it refuses.
                assertThat(reply.size()).isPositive();
            }
            return reply.toString(UTF_8);
        }
    }

    private Socket send(String request) throws IOException {
        Socket socket = new Socket(server.url().getHost(), server.url().getPort());
        socket.setSoTimeout((int) Waiting.USUAL.toMillis());
        socket.getOutputStream().write(request.getBytes(UTF_8));
        return socket;
    }
}
