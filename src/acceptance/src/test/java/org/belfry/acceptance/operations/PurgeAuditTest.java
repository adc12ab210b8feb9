package org.belfry.acceptance.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.Map;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.Test;

class PurgeAuditTest extends OnSharedServer {
    private static final String DEBUG = "@msg = 'debug'";

    @Test
    void aRequestAndAJobLeaveTheSameRecordUnlessTheyRemoveNothing() {
        owner.delete("events?selector={}", DEBUG).ok();
        owner.publish(Map.of("msg", "debug"));
        owner.delete("events?selector={}", DEBUG).ok();
        owner.publish(Map.of("msg", "debug"));
        owner.post("jobs", Map.of("type", "purge", "parameters", Map.of("selector", DEBUG)))
                .expect(202);

        eventually(() -> assertThat(records().each("/data/newState/purged")).containsExactly("1", "1"));
        assertThat(records().each("/data/newState/selector")).containsOnly(DEBUG);
        assertThat(records().each("/data/newState/notify")).containsOnly("true");
        assertThat(records().each("/data/principal/name"))
                .containsOnly(owner.get("tokens/current").text("/name"));
    }

    @Test
    void aPurgeOfEverythingLeavesOnlyItsRecord() {
        owner.delete("events?everything=true").ok();

        assertThat(owner.get("events").each("/extensionName")).containsExactly("belfry.purge.created");
    }

    private Reply records() {
        return owner.get("events?selector={}", "@extensionName = 'belfry.purge.created'");
    }
}
