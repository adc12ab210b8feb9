package org.belfry.acceptance.notifications;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Port;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class PagingTest extends OnSharedServer {
    private static final int QUEUE_SIZE = 16 << 20;
    private static final int EVENT_SIZE = 400_000;

    @Test
    void anAbandonedPortSpillsToDiskHoldsUpNoOtherAndLosesNothing() throws IOException {
        Map<String, String> large = Map.of("selector", "@extensionName = 'Large'");
        try (Port abandoned = Port.open(server, owner, "abandoned", large);
                Port attended = Port.open(server, owner, "attended", large)) {
            List<String> ids = new ArrayList<>();
            while (ids.size() * EVENT_SIZE < 2 * QUEUE_SIZE) {
                String id =
                        owner.publish(Map.of("extensionName", "Large", "data", Map.of("text", "x".repeat(EVENT_SIZE))));
                assertThat(Json.each(attended.take(1), "/globalInstanceId")).containsExactly(id);
                ids.add(id);
            }

            assertThat(pagedBytes()).isGreaterThanOrEqualTo(QUEUE_SIZE - EVENT_SIZE);
            assertThat(Json.each(abandoned.take(ids.size()), "/globalInstanceId"))
                    .isEqualTo(ids);
        }
    }

    private long pagedBytes() throws IOException {
        try (Stream<Path> files = Files.walk(server.directory().resolve("broker/paging"))) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }
}
