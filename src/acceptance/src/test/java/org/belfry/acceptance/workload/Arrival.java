package org.belfry.acceptance.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;

/** What a consumer was given: a notification, or the events of the query with which a feed's reader starts again. */
record Arrival(Instant time, Kind kind, JsonNode body) {
    /** The name of the event that announces a database that was set back. */
    static final String SETBACK = "belfry.database.setback";

    enum Kind {
        ACCEPTED,
        REFUSED,
        QUERIED
    }

    static Arrival now(Kind kind, JsonNode body) {
        return new Arrival(Instant.now(), kind, body);
    }

    String id() {
        return body.path("id").asText();
    }

    String eventId() {
        return body.path("globalInstanceId").asText();
    }

    String order() {
        return body.path("order").asText();
    }

    boolean announcesSetback() {
        return body.at("/event/extensionName").asText().equals(SETBACK);
    }

    /** The event's state after this notification, in the words of {@link Observations#stored}. */
    String state() {
        return body.has("event")
                ? Observations.state(
                        body.path("revision").asLong(),
                        body.at("/event/severity").asInt())
                : Observations.ABSENT;
    }
}
