package org.belfry.cli.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.belfry.cli.terminal.Column;
import org.belfry.cli.terminal.Output;
import org.belfry.cli.terminal.Text;

/** Prints an event's trace: first the subscriptions where it is stuck, then the others that it concerns, then the rest. */
record TraceReport(JsonNode trace, Output output) {
    /** With more than these, the subscriptions that the event does not concern are only counted. */
    private static final int FEW = 10;

    private static final List<Column> SUBSCRIPTIONS = List.of(
            Column.of("SUBSCRIPTION", "/name"),
            Column.of("TARGET", "/type"),
            Column.of("MATCHED", "/matched"),
            Column.of("OUTCOME", "/reason"));

    private static final List<Column> DELIVERIES = List.of(
            Column.of("SUBSCRIPTION", "/subscription"),
            Column.of("DELIVERY", "/id"),
            Column.of("TYPE", "/type"),
            Column.of("REVISION", "/revision"),
            Column.of("STATE", "/state"),
            Column.lastError());

    private static final List<Column> SKIPPED = List.of(
            Column.of("SUBSCRIPTION", "/subscription"),
            Column.of("SKIPPED", "/type"),
            Column.of("REVISION", "/revision"),
            Column.of("REASON", "/reason"));

    /** Unless {@code all} is set, it lists only the deliveries that are pending or dead. */
    void print(boolean all) {
        output.result(
                trace,
                "Event:   " + trace.path("globalInstanceId").asText() + ", revision "
                        + trace.path("revision").asText()
                        + (trace.path("removed").asBoolean() ? ", removed" : ""),
                "Groups:  "
                        + trace.path("groups")
                                .valueStream()
                                .filter(group -> group.path("matched").asBoolean())
                                .map(group -> group.path("name").asText())
                                .collect(Collectors.joining(", ")));
        List<JsonNode> sorted = trace.path("subscriptions")
                .valueStream()
                .sorted(Comparator.comparing((JsonNode one) -> !has(one, TraceReport::isDead))
                        .thenComparing(one -> !has(one, TraceReport::isUnfinished))
                        .thenComparing(one -> !isConcerned(one)))
                .toList();
        List<JsonNode> shown = all || sorted.size() <= FEW
                ? sorted
                : sorted.stream().filter(TraceReport::isConcerned).toList();
        output.section(SUBSCRIPTIONS, shown);
        if (shown.size() < sorted.size()) {
            output.say("Not matched: " + Text.count(sorted.size() - shown.size(), "subscription")
                    + ". --subscription NAME or --all says why.");
        }
        output.section(DELIVERIES, each(shown, "deliveries", delivery -> all || isUnfinished(delivery)));
        output.section(SKIPPED, each(shown, "skipped", skipped -> all));
    }

    /** The items of a list in every subscription, each with its subscription's name. */
    private static List<JsonNode> each(List<JsonNode> subscriptions, String list, Predicate<JsonNode> wanted) {
        return subscriptions.stream()
                .flatMap(subscription -> subscription
                        .path(list)
                        .valueStream()
                        .filter(wanted)
                        .<JsonNode>map(
                                item -> ((ObjectNode) item).deepCopy().set("subscription", subscription.path("name"))))
                .toList();
    }

    private static boolean isConcerned(JsonNode subscription) {
        return subscription.path("matched").asBoolean()
                || !subscription.path("notifications").isEmpty()
                || !subscription.path("deliveries").isEmpty();
    }

    private static boolean has(JsonNode subscription, Predicate<JsonNode> delivery) {
        return subscription.path("deliveries").valueStream().anyMatch(delivery);
    }

    private static boolean isUnfinished(JsonNode delivery) {
        return !delivery.path("state").asText().equals("delivered")
                && !delivery.path("superseded").asBoolean();
    }

    private static boolean isDead(JsonNode delivery) {
        return isUnfinished(delivery) && delivery.path("state").asText().equals("dead");
    }
}
