package org.belfry.acceptance.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;

/**
 * What can be seen from outside.
 *
 * @param stored the state of each event that a query returns
 * @param bookings the rows of the application's own database
 */
record Observations(Map<String, String> stored, List<String> bookings, List<Subscriber> subscribers) {
    static final String ABSENT = "absent";

    /** The notifications that one subscription received, in order of arrival and with repeats. */
    record Subscriber(String name, int leastSeverity, List<JsonNode> received) {}

    static String state(long revision, int severity) {
        return "revision " + revision + " severity " + severity;
    }
}
