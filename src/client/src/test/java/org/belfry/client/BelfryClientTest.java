package org.belfry.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import jakarta.ws.rs.client.Client;
import jakarta.ws.rs.client.ClientBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.EventQuery;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The failures that a real server cannot be made to show. */
class BelfryClientTest {
    private static final CommonBaseEvent EVENT =
            CommonBaseEvent.builder().msg("m").build();
    private static final String RECEIPT = "{\"ids\": [\"a\"], \"warnings\": []}";

    private final Queue<HttpHandler> script = new ConcurrentLinkedQueue<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private URI url;
    private BelfryClient client;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                requests.add(exchange.getRequestURI() + " "
                        + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
                script.remove().handle(exchange);
            }
        });
        server.start();
        url = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
        client = BelfryClient.builder(url, "token").onRetry(failure -> {}).build();
    }

    @AfterEach
    void stop() {
        client.close();
        server.stop(0);
    }

    @Test
    void everyAttemptCarriesTheSameId() {
        answer(503, "");
        script.add(exchange -> {
            exchange.sendResponseHeaders(201, 100);
            exchange.getResponseBody().write('{');
        });
        answer(201, RECEIPT);

        client.publish(EVENT);

        assertThat(requests).hasSize(3).containsOnly(requests.get(0));
        assertThat(requests.get(0)).containsPattern("\"CE[0-9a-f]{32}\"");
    }

    @Test
    void noAttemptComesSoonerThanRetryAfterAllows() {
        for (String later : List.of("3600", "Wed, 01 Jan 2200 00:00:00 GMT")) {
            answer(429, "{\"detail\": \"Busy\"}", "Retry-After", later);
            assertRefused(Reason.UNAVAILABLE, "Busy", () -> client.publish(EVENT));
        }
        assertThat(requests).hasSize(2);
    }

    @Test
    void withoutTimeForRetriesThereIsOneAttempt() {
        answer(503, "{\"detail\": \"Busy\"}");

        try (BelfryClient hasty =
                BelfryClient.builder(url, "token").retryFor(Duration.ZERO).build()) {
            assertRefused(Reason.UNAVAILABLE, "Busy", () -> hasty.publish(EVENT));
        }
        assertThat(requests).hasSize(1);
    }

    @Test
    void aGivenHttpClientIsLeftOpen() {
        answer(201, "{\"ids\": [\"a\"], \"warnings\": [\"Assumed\"]}");

        try (Client http = ClientBuilder.newClient()) {
            BelfryClient borrower =
                    BelfryClient.builder(url, "token").httpClient(http).build();
            borrower.close();

            assertThat(borrower.publish(List.of(EVENT)).getWarnings()).containsExactly("Assumed");
        }
    }

    @Test
    void everyPartOfAQueryReachesTheServer() {
        answer(200, "{\"items\": [], \"next\": null}");

        client.query(EventQuery.all()
                .inGroup("g")
                .where("data")
                .associatedWith("e")
                .createdBefore(Instant.EPOCH)
                .newestFirst()
                .limit(5)
                .after("c"));

        assertThat(requests)
                .containsExactly("/api/v1/events?group=g&selector=data&associatedWith=e"
                        + "&createdBefore=1970-01-01T00%3A00%3A00Z&order=desc&limit=5&after=c ");
    }

    @Test
    void aRefusalOrRedirectIsFinal() {
        answer(409, "{\"detail\": \"Taken\"}");
        answer(302, "", "Location", url + "/elsewhere");

        assertRefused(Reason.CONFLICT, "Taken", () -> client.publish(EVENT));
        assertRefused(Reason.INVALID, "/elsewhere", () -> client.query(EventQuery.all()));
        assertThat(requests).hasSize(2);
    }

    @Test
    void anEmptyPageDoesNotEndAQuery() {
        answer(200, "{\"items\": [], \"next\": \"more\"}");
        answer(200, "{\"items\": [{\"msg\": \"m\", \"fieldOfALaterRelease\": 1}], \"next\": null}");

        assertThat(client.queryAll(EventQuery.all()).map(CommonBaseEvent::getMsg))
                .containsExactly("m");
        assertThat(requests.get(1)).contains("after=more");
    }

    @Test
    void aFeedKeepsItsPlaceThroughAFailure() {
        answer(200, "{\"items\": [], \"next\": \"here\"}");
        answer(502, "<html/>");
        answer(410, "{\"detail\": \"Too old\"}");

        Feed feed = client.follow("all", null, Feed.NOW);

        assertThat(feed.poll(Duration.ZERO)).isEmpty();
        assertRefused(Reason.EXPIRED, "Too old", () -> feed.poll(Duration.ZERO));
        assertThat(requests.subList(1, 3)).allMatch(request -> request.contains("after=here"));
    }

    @Test
    void aMalformedSecretIsNotQuoted() {
        assertThatExceptionOfType(BelfryException.class)
                .isThrownBy(() -> BelfryClient.builder(url, "sesame\nstreet").build())
                .withMessageNotContaining("sesame");
    }

    private void answer(int status, String body, String... header) {
        script.add(exchange -> {
            if (header.length > 0) {
                exchange.getResponseHeaders().add(header[0], header[1]);
            }
            exchange.sendResponseHeaders(status, body.isEmpty() ? -1 : body.length());
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        });
    }

    private static void assertRefused(Reason reason, String words, Runnable call) {
        assertThatExceptionOfType(BelfryException.class)
                .isThrownBy(call::run)
                .withMessageContaining(words)
                .matches(refusal -> refusal.getReason() == reason);
    }
}
