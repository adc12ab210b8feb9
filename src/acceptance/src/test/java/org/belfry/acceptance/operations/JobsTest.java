package org.belfry.acceptance.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Owner;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobsTest extends OnSharedServer {
    private static final String ORDERS = "@extensionName = 'Order'";

    /** Submits a job, and returns it once it has ended. */
    static JsonNode run(Api caller, String type, Map<String, ?> parameters) {
        return ended(
                caller,
                caller.post("jobs", Map.of("type", type, "parameters", parameters))
                        .ok()
                        .text("/id"));
    }

    static JsonNode ended(Api caller, String id) {
        return await().until(() -> caller.get("jobs/" + id).ok().json(), job -> job.hasNonNull("finishedAt"));
    }

    @Test
    void anExportHoldsWhatTheQueryReturnsAndCanBePublishedAgain() {
        publishOrders(1200);
        JsonNode job = run(owner, "export", Map.of("selector", ORDERS));
        assertThat(job.path("progress")).hasToString("{\"done\":1200,\"total\":1200}");

        Reply output = owner.get("jobs/{}/output", job.path("id").asText()).ok();
        assertThat(output.header("Content-Length"))
                .isEqualTo(job.at("/result/bytes").asText());
        List<JsonNode> events = owner.all("events?selector={}", ORDERS);
        assertThat(output.body().lines().map(Json::parse)).containsExactlyElementsOf(events);
        Owner copy = server.newOwner();
        copy.with("Content-Type", output.header("Content-Type")).publish(output.body());
        assertThat(copy.all("events?selector={}", ORDERS)).isEqualTo(events);
    }

    @Test
    void anExportOfNothingIsAnEmptyFile() {
        String id = run(owner, "export", Map.of("selector", ORDERS)).path("id").asText();
        assertThat(owner.get("jobs/{}/output", id).expect(200).body()).isEmpty();
    }

    @Test
    void aPurgeRemovesOnlyWhatItSelectsAndTellsSubscribers() {
        owner.group("orders", ORDERS);
        owner.publish(Map.of("extensionName", "Order", "creationTime", "2020-01-01T00:00:00Z"));
        String recent = owner.publish(Map.of("extensionName", "Order"));

        JsonNode job = run(owner, "purge", Map.of("group", "orders", "olderThan", "P30D"));
        assertThat(job.path("result")).hasToString("{\"purged\":1}");
        assertThat(owner.get("events?group=orders").each("/globalInstanceId")).containsExactly(recent);
        assertThat(owner.get("groups/orders/notifications").each("/type"))
                .containsExactly("CREATE", "CREATE", "REMOVE");
        owner.get("jobs/{}/output", job.path("id").asText()).problem(404);
        owner.post("jobs/" + job.path("id").asText() + "/cancel").problem(409);
    }

    @Test
    void backfillAndReplayReachTheSubscriber() {
        try (Receiver receiver = new Receiver()) {
            publishOrders(2);
            Map<String, String> target = Map.of("type", "webhook", "url", receiver.url("/"));
            owner.put("subscriptions/hook", Map.of("selector", ORDERS, "target", target))
                    .ok();
            String from = Instant.now().toString();

            assertThat(run(owner, "backfill", Map.of("subscription", "hook")).path("result"))
                    .hasToString("{\"notifications\":2}");
            receiver.await(2);
            assertThat(run(owner, "replay", Map.of("subscription", "hook", "from", from))
                            .path("state")
                            .asText())
                    .isEqualTo("finished");
            List<String> ids = receiver.await(4).stream()
                    .map(request -> request.json().path("id").asText())
                    .toList();
            assertThat(ids.subList(2, 4)).containsExactlyInAnyOrderElementsOf(ids.subList(0, 2));
        }
    }

    @Test
    void aRunningJobIsNotQueuedTwiceAndStopsWhenCanceled() throws Exception {
        publishOrders(1100);
        String id;
        // The purge's first batch has to wait for this lock.
        try (AutoCloseable lock =
                server.lock("select from belfry_event where owner = '" + owner.key() + "' for update")) {
            id = owner.post("jobs", Map.of("type", "purge", "parameters", Map.of("selector", ORDERS)))
                    .expect(202)
                    .text("/id");
            eventually(
                    () -> assertThat(owner.get("jobs?state=running&type=purge").each("/progress/total"))
                            .containsExactly("1100"));

            Map<String, Object> same = Map.of("group", "all", "notify", true, "selector", ORDERS);
            assertThat(owner.post("jobs", Map.of("type", "purge", "parameters", same))
                            .expect(200)
                            .text("/id"))
                    .isEqualTo(id);
            assertThat(owner.post("jobs/" + id + "/cancel").ok().text("/state")).isEqualTo("canceled");
        }
        eventually(
                () -> assertThat(owner.get("queries/count?selector={}", ORDERS).text("/count"))
                        .isEqualTo("100"));
        assertThat(run(owner, "purge", Map.of("selector", ORDERS)).path("result"))
                .hasToString("{\"purged\":100}");
        assertThat(owner.get("jobs").each("/state")).containsExactly("finished", "canceled");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    400 | type must be one of | {}
                    400 | every event         | {"type": "purge"}
                    400 | selector is empty   | {"type": "purge", "parameters": {"selector": " ", "olderThan": "P1D"}}
                    400 | selecter            | {"type": "purge", "parameters": {"selecter": "x", "olderThan": "P1D"}}
                    400 | olderThan           | {"type": "export", "parameters": {"olderThan": "a week"}}
                    404 | no group            | {"type": "export", "parameters": {"group": "absent"}}
                    400 | from                | {"type": "replay", "parameters": {"subscription": "x"}}
                    404 | no subscription     | {"type": "backfill", "parameters": {"subscription": "absent"}}
                    403 | superadmin          | {"type": "retention"}
                    """)
    void aBadJobIsRefusedBeforeItIsQueued(int status, String cause, String request) {
        assertThat(owner.post("jobs", request).problem(status)).contains(cause);
        assertThat(owner.get("jobs").items()).isEmpty();
    }

    @Test
    void aScheduleStartsItsJob() {
        assertThat(owner.put("schedules/often", Map.of("cron", "61 * * * *", "type", "export"))
                        .problem(400))
                .contains("cron");
        assertThat(owner.put("schedules/often", Map.of("cron", "0 * * * *", "zone", "Mars", "type", "export"))
                        .problem(400))
                .contains("zone");
        owner.put("schedules/often", Map.of("cron", "0 * * * *", "type", "retention"))
                .problem(403);
        owner.put("schedules/often", Map.of("cron", "* * * * * *", "type", "export"))
                .expect(201);

        eventually(() -> assertThat(owner.get("jobs?state=finished").each("/requestedBy"))
                .contains("schedule often"));
        owner.delete("schedules/often").expect(204);
        assertThat(owner.get("schedules").items()).isEmpty();
    }

    private void publishOrders(int count) {
        owner.publish(IntStream.range(0, count)
                .mapToObj(n -> Map.of("extensionName", "Order", "msg", "nº " + n))
                .toList());
    }
}
