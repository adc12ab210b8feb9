package org.belfry.acceptance.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Owner;
import org.belfry.acceptance.harness.Receiver;
import org.junit.jupiter.api.Test;

class FairnessTest extends OnSharedServer {
    @Test
    void anOwnerWithASlowSelectorHoldsUpNoOther() {
        Owner slow = server.newOwner();
        slow.group("repeats", "data/lines[sku = following-sibling::lines/sku]");
        List<Map<String, String>> lines = IntStream.range(0, 2000)
                .mapToObj(line -> Map.of("sku", "A" + line))
                .toList();
        try (Receiver receiver = new Receiver()) {
            owner.put(
                            "subscriptions/hook",
                            Map.of(
                                    "selector",
                                    "@severity = 7",
                                    "target",
                                    Map.of("type", "webhook", "url", receiver.url("/"))))
                    .ok();
            slow.post("events", Collections.nCopies(80, Map.of("data", Map.of("lines", lines))))
                    .ok();
            await().until(() -> unsent(slow) > 40);

            owner.publish(Map.of("severity", 7));

            receiver.await(1);
            assertThat(unsent(slow)).isPositive();
        } finally {
            slow.delete("groups/repeats").ok();
        }
    }

    private int unsent(Owner of) {
        return Integer.parseInt(server.sql(
                        "select head - sent from belfry_journal_head join belfry_relay_cursor using (owner) where owner = ?",
                        of.key())
                .get(0));
    }
}
