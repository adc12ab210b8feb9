package org.belfry.acceptance.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What can be seen from outside.
 *
 * @param stored the state of each event that a query returns
 * @param bookings the rows of the application's own database
 * @param announcements how many events say that the database was set back
 */
record Observations(
        Map<String, String> stored, List<String> bookings, int announcements, List<Subscriber> subscribers) {
    static final String ABSENT = "absent";

    /**
     * One consumer's side.
     *
     * @param leastSeverity present if the consumer is owed every change of this severity or more, and nothing else
     * @param arrivals in order, with repeats
     * @param query the state of each event that the query with the consumer's group and selector returns
     * @param deadLetters the ids of the notifications that were dead letters at any time
     */
    record Subscriber(
            String name,
            OptionalInt leastSeverity,
            List<Arrival> arrivals,
            Map<String, String> query,
            Set<String> deadLetters) {
        List<Arrival> arrivals(Arrival.Kind... kinds) {
            List<Arrival.Kind> wanted = List.of(kinds);
            return arrivals.stream().filter(one -> wanted.contains(one.kind())).toList();
        }
    }

    static String state(long revision, int severity) {
        return "revision " + revision + " severity " + severity;
    }

    static Map<String, String> states(Stream<JsonNode> events) {
        return events.collect(Collectors.toMap(
                event -> event.path("globalInstanceId").asText(),
                event -> state(
                        event.path("revision").asLong(), event.path("severity").asInt())));
    }
}
