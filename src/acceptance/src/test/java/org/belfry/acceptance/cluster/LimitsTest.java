package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Port;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.harness.Server;
import org.belfry.acceptance.workload.TestApplication;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class LimitsTest extends OnCluster {
    private static final Map<String, Object> TESTED = Map.of("selector", "@extensionName = 'Load'");

    private final Server node = cluster.nodes.get(0);

    @Test
    void aFullPortHoldsUpNoOtherAndLosesNothing() {
        try (Port abandoned = Port.open(node, atOne, "abandoned", TESTED);
                Port attended = Port.open(node, atOne, "attended", TESTED)) {
            List<String> ids = overfill(attended);

            assertThat(abandoned.depth()).isBetween(1, Cluster.QUEUE_SIZE / 20_000 + 10);
            assertThat(Json.each(abandoned.take(ids.size()), "/globalInstanceId"))
                    .isEqualTo(ids);
        }
    }

    @Test
    void aReplayOfAFullPortFollowsWhatItHoldsAndSkipsNothingThatItIsOwed() {
        try (Port whole = Port.open(node, atOne, "whole", TESTED);
                Port recent = Port.open(node, atOne, "recent", TESTED);
                Port attended = Port.open(node, atOne, "attended", TESTED)) {
            List<String> ids = overfill(attended);

            atTwo.post("subscriptions/whole/replay", Map.of("from", "2020-01-01T00:00:00Z"))
                    .expect(202);
            atTwo.post(
                            "subscriptions/recent/replay",
                            Map.of("from", Instant.now().toString()))
                    .expect(202);
            String last = publish(atOne, 1, 1).expect(201).text("/ids/0");

            assertThat(Json.each(recent.takeUntil(last), "/globalInstanceId")).isEqualTo(ids);
            List<String> heard = Json.each(whole.takeUntil(last), "/globalInstanceId");
            int held = heard.size() - ids.size();
            assertThat(held).isBetween(1, ids.size() - 1);
            assertThat(heard.subList(0, held)).isEqualTo(ids.subList(0, held));
            assertThat(heard.subList(held, heard.size())).isEqualTo(ids);
        }
    }

    @Test
    void aMessageAboveTheLargeMessageSizeArrivesWhole() {
        try (Port port = Port.open(node, atOne, "large", TESTED)) {
            publish(atTwo, 1, 8 * Cluster.LARGE_MESSAGE_SIZE).ok();

            assertThat(port.take(1).get(0).at("/event/data/text").asText())
                    .isEqualTo("x".repeat(8 * Cluster.LARGE_MESSAGE_SIZE));
        }
    }

    @Test
    void pastTheBacklogPublishersAreRefusedAndNothingAcceptedIsDropped() {
        Api admin = node.admin();
        String name = Server.uniqueName("backlog");
        Map<String, Object> batched =
                Map.of("selector", TESTED.get("selector"), "target", Map.of("type", "listener-port", "batch", 500));
        List<String> accepted = new ArrayList<>();
        AtomicReference<Reply> last = new AtomicReference<>();
        admin.put("subscriptions/" + name, batched).ok();
        cluster.toBroker.cut();

        await().until(() -> {
            last.set(publish(admin, accepted.size() > Cluster.BACKLOG ? 1 : 1000, 1));
            last.get().json().path("ids").forEach(id -> accepted.add(id.asText()));
            return last.get().status() != 201;
        });

        assertThat(accepted).hasSizeGreaterThan(Cluster.BACKLOG - 10);
        assertThat(last.get().problem(503)).contains("belfry.limit.backlog");
        assertThat(last.get().header("Retry-After")).matches("\\d+");
        assertThat(TestApplication.change(admin, WritePath.BEANS, name, 1, 10, true)
                        .expect(503)
                        .body())
                .contains("BelfryException", "belfry.limit.backlog");
        publish(atOne, 1, 1).expect(201);

        cluster.toBroker.restore();
        try (Port port = Port.open(node, admin, name, batched)) {
            assertThat(Json.each(port.take(accepted.size()), "/globalInstanceId"))
                    .isEqualTo(accepted);
            eventually(() -> publish(admin, 1, 1).expect(201));
        }
    }

    /** Publishes more than a port holds, which an attended one must get as it comes, and returns the ids. */
    private List<String> overfill(Port attended) {
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            List<String> batch = Json.each(
                    publish(atOne, 10, 20_000)
                            .ok()
                            .json()
                            .path("ids")
                            .valueStream()
                            .toList(),
                    "");
            assertThat(Json.each(attended.take(10), "/globalInstanceId")).isEqualTo(batch);
            ids.addAll(batch);
        }
        return ids;
    }

    private static Reply publish(Api api, int count, int size) {
        return api.post(
                "events",
                Collections.nCopies(count, Map.of("extensionName", "Load", "data", Map.of("text", "x".repeat(size)))));
    }
}
