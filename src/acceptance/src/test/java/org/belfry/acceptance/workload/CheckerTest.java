package org.belfry.acceptance.workload;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each kind of fault, planted in the observations of a faultless run, is found. */
class CheckerTest {
    private final History history = new History();
    private final Map<String, String> stored = new HashMap<>(Map.of("a", Observations.state(2, 60)));
    private final List<String> bookings = new ArrayList<>(List.of("a 2 60"));
    private final List<JsonNode> received = new ArrayList<>(
            List.of(notification("n1", "CREATE", "a", 1, 50), notification("n2", "UPDATE", "a", 2, 60)));

    @BeforeEach
    void faultlessRun() {
        history.acknowledge(new Change("a", 1, 50, WritePath.REST));
        history.acknowledge(new Change("a", 2, 60, WritePath.BEANS_AND_DATABASE));
        history.doubt(new Change("b", 1, 50, WritePath.REST));
        assertThat(violations()).isEmpty();
    }

    @Test
    void repeatsWithTheirIdsAreNoFault() {
        received.addAll(List.copyOf(received));
        assertThat(violations()).isEmpty();
    }

    @Test
    void findsALostChange() {
        stored.put("a", Observations.state(1, 50));
        assertFound("The store has a as revision 1");
    }

    @Test
    void findsALostNotification() {
        received.remove(0);
        assertFound("port heard of a [UPDATE");
    }

    @Test
    void findsAnEventThatWasRolledBack() {
        stored.put("c", Observations.state(1, 50));
        assertFound("The store has c");
    }

    @Test
    void findsANotificationOfWhatWasRolledBack() {
        received.add(notification("n3", "CREATE", "c", 1, 50));
        assertFound("port heard of c");
    }

    @Test
    void findsAnUncertainChangeThatWasStoredAndNotTold() {
        stored.put("b", Observations.state(1, 50));
        assertFound("port heard of b []");
    }

    @Test
    void findsARepeatWithAnotherId() {
        received.add(notification("n3", "UPDATE", "a", 2, 60));
        assertFound("port heard of a");
    }

    @Test
    void findsAnIdThatWasUsedTwice() {
        received.add(1, notification("n1", "CREATE", "a", 1, 55));
        assertFound("two notifications under one id");
    }

    @Test
    void findsDisorder() {
        Collections.reverse(received);
        assertFound("port heard of a [UPDATE");
    }

    @Test
    void findsARepeatThatUndoesALaterChange() {
        received.add(received.get(0));
        assertFound("stale repeat");
    }

    @Test
    void findsHalfOfATwoPhaseCommit() {
        bookings.set(0, "b 1 50");
        assertThat(violations())
                .containsExactly(
                        "The application committed b 1 50 and Belfry did not",
                        "Belfry committed a 2 60 and the application did not");
    }

    private void assertFound(String words) {
        assertThat(violations()).singleElement().asString().contains(words);
    }

    private List<String> violations() {
        return Checker.violations(
                history,
                new Observations(stored, bookings, List.of(new Observations.Subscriber("port", 40, received))));
    }

    private static JsonNode notification(String id, String type, String event, int revision, int severity) {
        return Json.parse(Json.write(Map.of(
                "id",
                id,
                "type",
                type,
                "globalInstanceId",
                event,
                "revision",
                revision,
                "event",
                Map.of("severity", severity))));
    }
}
