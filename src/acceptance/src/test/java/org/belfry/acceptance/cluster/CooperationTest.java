package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Launched;
import org.belfry.acceptance.harness.Port;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.workload.Workload;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CooperationTest extends OnCluster {
    @Test
    void anyNodeServesAnyRequest() {
        String id = atOne.publish(Map.of("msg", "first"));
        atTwo.patch("events/" + id, Map.of("msg", "second")).ok();
        assertThat(atOne.get("events/{}", id).text("/msg")).isEqualTo("second");

        atOne.delete("events/{}", id).ok();
        atTwo.get("events/{}", id).problem(404);
    }

    @Test
    void aLongPollAtOneNodeHearsOfAPublishAtTheOther() {
        atOne.group("news", "@msg = 'news'");
        CompletableFuture<Reply> poll =
                CompletableFuture.supplyAsync(() -> atTwo.get("groups/news/notifications?wait=50"));

        String id = atOne.publish(Map.of("msg", "news"));

        assertThat(poll.join().each("/globalInstanceId")).containsExactly(id);
    }

    @Test
    void aGroupChangedAtOneNodeGovernsTheNextPublishAtTheOther() {
        atOne.group("turn", "false()");
        try (Port port = Port.open(cluster.nodes.get(0), atOne, "turn", Map.of("group", "turn"))) {
            for (int turn = 1; turn <= 10; turn++) {
                Api changer = turn % 2 == 0 ? atOne : atTwo;
                Api publisher = turn % 2 == 0 ? atTwo : atOne;
                changer.group("turn", "@sequenceNumber > 0 and @sequenceNumber <= " + turn);
                publisher.publish(Map.of("sequenceNumber", 0));
                String id = publisher.publish(Map.of("sequenceNumber", turn));

                assertThat(Json.each(port.take(1), "/globalInstanceId")).containsExactly(id);
            }
        }
    }

    @Test
    void aTokenRevokedAtOneNodeStopsWorkingAtTheOther() {
        Reply issued = atOne.post("tokens", Map.of("name", "leaver", "roles", List.of("consumer")))
                .ok();
        Api leaver = atTwo.withToken(issued.text("/token"));
        leaver.get("events").ok();

        atOne.delete("tokens/{}", issued.text("/id")).ok();

        eventually(() -> leaver.get("events").problem(401));
    }

    @Test
    @Tag("slow")
    void theSurvivorTakesOverADeadNodesWork() {
        Launched holder = cluster.nodes.get(0); // Its MDBs came first, so they have the ports.
        try (Workload workload =
                cluster.startWorkload(List.of(cluster.nodes.get(1), holder), 1, WritePath.REST, WritePath.BEANS)) {
            workload.awaitProgress(100);
            holder.kill();
            workload.awaitProgress(100);
            workload.verify(cluster::assertNothingInDoubt);
        }
    }
}
