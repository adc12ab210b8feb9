package org.belfry.cli.admin;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.belfry.cli.terminal.Column;
import org.belfry.cli.terminal.Output;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.event.Json;

/** Prints the status, with problems first. */
record StatusReport(JsonNode status, Output output, Length length) {
    /** How much is printed. */
    enum Length {
        /** About a screenful. */
        SCREEN,
        /** Everything but the delivery monitors that are ok, which add nothing to their subscriptions' rows. */
        PIPE,
        ALL
    }

    private static final int ROWS_ON_SCREEN = 15;

    /** More monitors of one type than these share a row, if they are ok. */
    private static final int FEW = 3;

    private static final List<Column> MONITORS = List.of(
            new Column(
                    "MONITOR",
                    monitor -> (monitor.path("type").asText() + " " + Text.of(monitor.path("subscription"))).strip()),
            Column.of("STATUS", "/status"),
            Column.time("SINCE", "/since"),
            Column.of("DETAIL", "/detail"));

    private static final List<Column> SUBSCRIPTIONS = List.of(
            Column.of("SUBSCRIPTION", "/name"),
            Column.of("TARGET", "/type"),
            Column.of("ENABLED", "/enabled"),
            Column.of("BACKLOG", "/backlog"),
            new Column("LAG", StatusReport::lag),
            Column.of("DEAD", "/dead"),
            Column.of("DELIVERED", "/delivered"),
            Column.of("CONSUMERS", "/consumers"));

    void print() {
        summary();
        monitors();
        subscriptions();
    }

    private void summary() {
        JsonNode steps = status.at("/rates/steps");
        long minutes = Math.round(steps.size() * status.at("/rates/stepSeconds").asLong() / 60.0);
        output.result(
                status,
                "Health:     " + status.path("health").asText(),
                "Owner:      " + status.path("owner").asText(),
                "Published:  " + Text.count(sum(steps, "published"), "event") + " in the last "
                        + Text.count(minutes, "minute"),
                "Backlog:    " + Text.count(status.path("backlog").asLong(), "change") + ", lag " + lag(status));
        long dead = sum(status.path("subscriptions"), "dead");
        if (dead > 0) {
            output.say("Dead:       " + Text.count(dead, "dead letter")
                    + "; see 'belfry subscriptions deliveries NAME --state dead'");
        }
        long parked = status.path("parked").asLong();
        if (parked > 0) {
            output.say("Parked:     " + Text.count(parked, "inbox message") + "; see 'belfry parked'");
        }
    }

    private void monitors() {
        List<JsonNode> problems = status.path("monitors")
                .valueStream()
                .filter(monitor -> severity(monitor) > 0)
                .sorted(Comparator.comparing((JsonNode monitor) -> monitor.hasNonNull("subscription"))
                        .thenComparing(monitor -> -severity(monitor)))
                .toList();
        List<JsonNode> rows = new ArrayList<>(fitting(problems));
        int hidden = problems.size() - rows.size();
        Map<String, List<JsonNode>> fine = status.path("monitors")
                .valueStream()
                .filter(monitor -> severity(monitor) == 0)
                .collect(Collectors.groupingBy(
                        monitor -> monitor.path("type").asText(), TreeMap::new, Collectors.toList()));
        fine.forEach((type, monitors) -> {
            if (monitors.size() > FEW
                    && (length == Length.SCREEN || (length == Length.PIPE && type.equals("delivery")))) {
                rows.add(Json.object()
                        .put("type", type)
                        .put("status", "ok")
                        .put("detail", Text.count(monitors.size(), "subscription")));
            } else {
                rows.addAll(monitors);
            }
        });
        output.section(MONITORS, rows);
        if (hidden > 0) {
            output.say("Not shown: " + Text.count(hidden, "more monitor") + " with a problem. --all shows them.");
        }
    }

    private void subscriptions() {
        Map<String, Integer> severities = new HashMap<>();
        for (JsonNode monitor : status.path("monitors")) {
            severities.merge(Text.of(monitor.path("subscription")), severity(monitor), Math::max);
        }
        List<JsonNode> sorted = status.path("subscriptions")
                .valueStream()
                .sorted(Comparator.comparing((JsonNode one) ->
                                -severities.getOrDefault(one.path("name").asText(), 0))
                        .thenComparing(one -> -one.path("dead").asLong())
                        .thenComparing(one -> one.path("enabled").asBoolean())
                        .thenComparing(one -> -one.path("backlog").asLong()))
                .toList();
        List<JsonNode> rows = fitting(sorted);
        output.section(SUBSCRIPTIONS, rows);
        if (rows.size() < sorted.size()) {
            output.say("Not shown: " + Text.count(sorted.size() - rows.size(), "more subscription")
                    + ". --all shows them.");
        }
    }

    private List<JsonNode> fitting(List<JsonNode> rows) {
        return length == Length.SCREEN ? rows.stream().limit(ROWS_ON_SCREEN).toList() : rows;
    }

    private static int severity(JsonNode monitor) {
        return switch (monitor.path("status").asText()) {
            case "ok" -> 0;
            case "fail" -> 2;
            default -> 1;
        };
    }

    private static long sum(JsonNode items, String field) {
        return items.valueStream().mapToLong(item -> item.path(field).asLong()).sum();
    }

    private static String lag(JsonNode item) {
        return String.format(Locale.ROOT, "%.1f s", item.path("lagSeconds").asDouble());
    }
}
