package org.belfry.cli.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.IntPredicate;
import org.belfry.cli.admin.StatusReport.Length;
import org.belfry.cli.terminal.Output;
import org.belfry.internal.event.Json;
import org.junit.jupiter.api.Test;

class StatusReportTest {
    @Test
    void theFailingOneOf150ComesFirstOnAScreen() {
        List<String> lines = report(Length.SCREEN, n -> n == 140);

        assertThat(lines).hasSizeLessThan(35);
        assertThat(after("MONITOR", lines)).matches("delivery hook140 +fail .*Refused\\\\u001b\\[2J");
        assertThat(after("SUBSCRIPTION", lines)).startsWith("hook140 ");
        assertThat(String.join("\n", lines))
                .contains("115 dead letters", "2 inbox messages", "149 subscriptions", "135 more subscriptions");
    }

    @Test
    void whenAllFailAScreenSaysHowManyItLeavesOut() {
        assertThat(report(Length.SCREEN, n -> true))
                .hasSizeLessThan(45)
                .anyMatch(line -> line.contains("135 more monitors"));
    }

    @Test
    void aPipeGetsEverySubscriptionAndAllGetsEveryMonitor() {
        assertThat(report(Length.PIPE, n -> false))
                .filteredOn(line -> line.contains("hook"))
                .hasSize(150);
        assertThat(report(Length.ALL, n -> false))
                .filteredOn(line -> line.contains("hook"))
                .hasSize(300);
    }

    private static String after(String heading, List<String> lines) {
        return lines.stream()
                .dropWhile(line -> !line.startsWith(heading))
                .toList()
                .get(1);
    }

    private static List<String> report(Length length, IntPredicate failing) {
        ObjectNode status = Json.object().put("parked", 2);
        for (int n = 0; n < 150; n++) {
            status.withArrayProperty("monitors")
                    .addObject()
                    .put("type", "delivery")
                    .put("subscription", "hook" + n)
                    .put("status", failing.test(n) ? "fail" : "ok")
                    .put("detail", failing.test(n) ? "Refused\u001b[2J" : "");
            status.withArrayProperty("subscriptions")
                    .addObject()
                    .put("name", "hook" + n)
                    .put("enabled", true)
                    .put("dead", n == 7 ? 115 : 0);
        }
        StringWriter out = new StringWriter();
        new StatusReport(status, new Output(new PrintWriter(out), new PrintWriter(out), false), length).print();
        return out.toString().lines().toList();
    }
}
