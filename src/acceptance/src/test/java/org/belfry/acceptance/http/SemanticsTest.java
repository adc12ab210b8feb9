package org.belfry.acceptance.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Methods, preconditions, parameters and links. */
class SemanticsTest extends OnSharedServer {
    @Test
    void optionsListsTheMethodsOfEveryRoute() {
        server.anonymous().get("openapi.json").json().get("paths").forEachEntry((path, item) -> {
            String route = path.substring(item.has("servers") ? 0 : 1).replaceAll("\\{\\w+}", "x");
            String allow = owner.send("OPTIONS", route, null).ok().header("Allow");
            Stream.of("get", "put", "post", "patch", "delete")
                    .filter(item::has)
                    .forEach(method -> assertThat(allow).as(path).containsIgnoringCase(method));
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "events",
                "groups/all",
                "groups/all/stream",
                "groups/all/notifications",
                "groups/none/stream",
                "/metrics",
                "/openapi",
                "/"
            })
    void headAnswersAsGetWould(String path) throws Exception {
        HttpResponse<InputStream> get =
                Api.HTTP.send(owner.request(path).build(), HttpResponse.BodyHandlers.ofInputStream());
        get.body().close();

        assertThat(owner.send("HEAD", path, null).expect(get.statusCode()).header("Content-Type"))
                .isEqualTo(get.headers().firstValue("Content-Type").orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            groups/g        | {"description": "one"}                 | {"description": "two"}
            definitions/D   | {"description": "one"}                 | {"description": "two"}
            subscriptions/s | {"target": {"type": "listener-port"}}  | {"target": {"type": "listener-port", "batch": 2}}
            schedules/s     | {"cron": "0 1 1 1 *", "type": "export"} | {"cron": "0 2 1 1 *", "type": "export"}
            """)
    void preconditionsGuardReadsAndChanges(String path, String first, String second) {
        Api ifAbsent = owner.with("If-None-Match", "*");
        owner.with("If-Match", "*").put(path, first).problem(412);
        ifAbsent.put(path, first).expect(201);
        ifAbsent.put(path, second).problem(412);
        String tag = owner.get(path).header("ETag");

        assertThat(owner.with("If-None-Match", tag).get(path).expect(304).header("ETag"))
                .isEqualTo(tag);
        owner.with("If-Match", tag).put(path, second).expect(200);
        owner.with("If-None-Match", tag).get(path).expect(200);
        owner.with("If-Match", tag).get(path).problem(412);
        owner.with("If-Match", tag).put(path, first).problem(412);
        owner.with("If-Match", tag).delete(path).problem(412);
        owner.with("If-Match", owner.get(path).header("ETag")).delete(path).expect(204);
    }

    @Test
    void aPatchOfASubscriptionNeedsItsCurrentTag() {
        String path = "subscriptions/s";
        owner.put(path, Map.of("target", Map.of("type", "listener-port"))).expect(201);
        Api ifUnchanged = owner.with("If-Match", owner.get(path).header("ETag"));

        ifUnchanged.patch(path, Map.of("enabled", false)).expect(200);
        ifUnchanged.patch(path, Map.of("enabled", true)).problem(412);
        assertThat(owner.get(path).text("/enabled")).isEqualTo("false");
    }

    @Test
    void theOtherRoutesHeedPreconditionsToo() {
        String event = "events/" + owner.publish(Map.of("msg", "m"));
        owner.with("If-None-Match", "\"1\"").get(event).expect(304);
        owner.with("If-None-Match", "*").delete(event).problem(412);
        owner.with("If-Match", "\"x\"").delete("events?everything=true").problem(412);
        owner.get(event).ok();

        for (String path : List.of("rules", "filter")) {
            Reply read = owner.get(path);
            owner.with("If-Match", "\"x\"").put(path, read.body()).problem(412);
            owner.with("If-Match", read.header("ETag")).put(path, read.body()).ok();
        }
        server.admin()
                .with("If-None-Match", "*")
                .put("owners/" + owner.key(), Map.of())
                .problem(412);
    }

    @Test
    void ofConcurrentCreationsOneSucceeds() {
        Api ifAbsent = owner.with("If-None-Match", "*");
        List<CompletableFuture<Integer>> puts = IntStream.range(0, 8)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> ifAbsent.put("definitions/D", Map.of("description", "d" + i))
                                .status(),
                        task -> new Thread(task).start()))
                .toList();

        assertThat(puts.stream().map(CompletableFuture::join))
                .containsOnly(201, 412)
                .containsOnlyOnce(201);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POST subscriptions/s/retry?id=X",
                "DELETE groups/g?dryRun=true",
                "GET events?selctor=x",
                "GET queries/count?grop=g",
                "GET groups/all/stream?from=now",
                "GET groups/all/notifications?cursor=now"
            })
    void anUnknownParameterIsRefused(String request) {
        String[] words = request.split(" ");

        assertThat(owner.send(words[0], words[1], null).problem(400)).startsWith("Unknown parameter");
    }

    @Test
    void aBodyIsRefusedWhereItWouldBeIgnored() {
        assertThat(owner.post("subscriptions/s/retry", Map.of("id", "X")).problem(400))
                .contains("no body");
        owner.post("subscriptions/s/retry", Map.of()).problem(404);
    }

    @Test
    void linksKeepAProxysSchemeAndPrefix() {
        String outside = "https://example.org/belfry";
        owner.post("events", List.of(Map.of("msg", "one"), Map.of("msg", "two")))
                .ok();
        Api lines = owner.with("Accept", "application/x-ndjson");
        String link = lines.get("events?limit=1&selector={}", "not(@extensionName = '{&}' or data)")
                .header("Link")
                .replaceAll("<(.*)>.*", "$1");
        String next =
                URI.create(outside + "/api/v1/events?limit=1").resolve(link).toString();

        assertThat(next).startsWith(outside + "/api/v1/events?");
        assertThat(lines.get(next.substring(outside.length())).body()).contains("two");
        for (String path : List.of("/openapi", "/api/v1/openapi.json")) {
            JsonNode document =
                    owner.with("Accept", "application/json").get(path).json();
            URI base = URI.create(outside + path);
            assertThat(base.resolve(document.at("/servers/0/url").asText())).hasToString(outside + "/api/v1");
            assertThat(base.resolve(
                            document.at("/paths/~1metrics/servers/0/url").asText()))
                    .hasToString(outside + "/");
        }
    }
}
