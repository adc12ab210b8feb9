package org.belfry.acceptance.publishing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.OnSharedServer;
import org.junit.jupiter.api.Test;

class SinkFilterTest extends OnSharedServer {
    private static final Map<String, Object> NOISE = Map.of("extensionName", "Noise", "msg", "noise");
    private static final Map<String, Object> NEWS = Map.of("extensionName", "News", "msg", "news");

    @Test
    void whatIsDroppedIsCountedAndNeitherCheckedNorStored() {
        owner.put(
                        "definitions/Noise",
                        Map.of("enforcement", "refuse", "fields", Map.of("data", Map.of("required", true))))
                .ok();
        owner.put("filter", Map.of("drop", "@extensionName = 'Noise'")).ok();

        assertThat(owner.post("events", List.of(NOISE, NEWS, NOISE))
                        .expect(201)
                        .json()
                        .path("ids"))
                .hasSize(3);

        assertThat(owner.get("events?selector={}", "not(data)").each("/msg")).containsExactly("news");
        assertThat(owner.get("filter").text("/dropped")).isEqualTo("2");
        eventually(() -> assertThat(server.sql("select dropped from belfry_sink_drops where owner = ?", owner.key()))
                .containsExactly("2"));
        assertThat(owner.get("filter").text("/dropped")).isEqualTo("2");
        assertThat(server.newOwner().get("filter").text("/dropped")).isEqualTo("0");
    }

    @Test
    void aFilterCannotHideItsOwnTrailAndEndsWhenDeleted() {
        owner.put("filter", Map.of("drop", "CommonBaseEvent")).ok();
        owner.get("events/" + owner.publish(NEWS)).problem(404);
        owner.delete("filter").expect(204);

        owner.get("events/" + owner.publish(NEWS)).ok();
        assertThat(owner.get("events").each("/extensionName"))
                .contains("belfry.filter.created", "belfry.filter.deleted");
    }

    @Test
    void aBlankOrWrongSelectorDropsNothing() {
        assertThat(owner.put("filter", Map.of("drop", "@serverity < 20")).problem(400))
                .contains("severity");
        assertThat(owner.put("filter", Map.of("drop", " "))
                        .ok()
                        .json()
                        .path("drop")
                        .isNull())
                .isTrue();

        owner.get("events/" + owner.publish(NEWS)).ok();
    }
}
