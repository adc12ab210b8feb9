package org.belfry.acceptance.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import org.belfry.acceptance.harness.Page;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/delivery.md as they stand, with the receiver in place of their hosts. */
class DeliveryPageTest extends WithTargets {
    @Test
    void theExamplesDoWhatThePageSays() {
        server.installHook("page", "true");
        Page page = new Page("docs/delivery.md");
        String commands = String.join("\n", page.blocks("sh"))
                .replaceAll("https://[\\w.]+", receiver.url(""))
                .replace("--no-buffer", "--no-buffer --max-time 2 || test $? = 28");

        String output = Page.run(operator, commands);

        assertThat(output).contains("\"delivered\":true", "*DiskFull*", "{\"retried\":0}", "\ndata: {\"id\":");
        String body = String.join("\n", page.blocks("json"));
        eventually(() -> {
            assertThat(receiver.requests())
                    .as("the first delivery and its replay")
                    .filteredOn(request -> request.uri().getPath().equals("/hooks/disk-1"))
                    .extracting(request -> request.body())
                    .containsExactly(body, body);
            assertThat(receiver.requests())
                    .as("the backfill")
                    .anyMatch(request -> request.uri().getPath().equals("/events"));
        });
    }
}
