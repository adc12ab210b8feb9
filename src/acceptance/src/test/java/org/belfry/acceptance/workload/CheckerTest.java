package org.belfry.acceptance.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.workload.Arrival.Kind.ACCEPTED;
import static org.belfry.acceptance.workload.Arrival.Kind.QUERIED;
import static org.belfry.acceptance.workload.Arrival.Kind.REFUSED;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.workload.Stall.Part;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each kind of violation, planted in the observations of a faultless run, is found. */
class CheckerTest {
    private final History history = new History();
    private final Map<String, String> stored = new HashMap<>(Map.of("a", Observations.state(2, 60)));
    private final List<String> bookings = new ArrayList<>(List.of("a 2 60"));
    private final List<Arrival> received =
            new ArrayList<>(List.of(notification(1, "CREATE", "a", 1, 50), notification(2, "UPDATE", "a", 2, 60)));
    private final Set<String> deadLetters = new HashSet<>();
    private OptionalInt leastSeverity = OptionalInt.of(40);
    private int announcements;

    @BeforeEach
    void faultlessRun() {
        history.acknowledge(new Change("a", 1, 50, WritePath.REST));
        history.acknowledge(new Change("a", 2, 60, WritePath.BEANS_AND_DATABASE));
        history.markUncertain(new Change("b", 1, 50, WritePath.REST));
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
        received.add(notification(3, "CREATE", "c", 1, 50));
        assertFound("port heard of c");
    }

    @Test
    void findsAnUncertainChangeThatWasStoredAndNotTold() {
        stored.put("b", Observations.state(1, 50));
        assertFound("port heard of b []");
    }

    @Test
    void findsARepeatWithAnotherId() {
        received.add(notification(3, "UPDATE", "a", 2, 60));
        assertFound("port heard of a");
    }

    @Test
    void findsABackfillThatNoOneAskedFor() {
        received.add(notification(3, "CREATE", "a", 2, 60));
        assertFound("port heard of a");
    }

    @Test
    void findsAnIdThatWasUsedTwice() {
        received.add(1, notification(1, "CREATE", "a", 1, 55));
        assertFound("two notifications under one id");
    }

    @Test
    void findsDisorder() {
        Collections.reverse(received);
        assertFound("port heard of a [UPDATE");
    }

    @Test
    void findsAnOrderThatDoesNotRise() {
        received.set(1, notification(0, "UPDATE", "a", 2, 60));
        assertFound("port got order '00' after '01' for a");
    }

    @Test
    void findsARepeatThatUndoesALaterChange() {
        received.add(received.get(0));
        assertFound("port ends with a as revision 1");
    }

    @Test
    void findsWhatAChangingConsumerKeepsOrLacks() {
        leastSeverity = OptionalInt.empty();
        received.set(1, new Arrival(Instant.now(), REFUSED, received.get(1).body()));
        received.add(notification(3, "CREATE", "c", 1, 50));
        stored.put("b", Observations.state(1, 50));

        assertFound("port ends with a as revision 1");
        assertFound("port ends with b as absent");
        assertFound("port ends with c as revision 1");
    }

    @Test
    void aFeedsReaderThatStartsAgainHoldsOnlyWhatItQueried() {
        leastSeverity = OptionalInt.empty();
        received.add(Arrival.now(QUERIED, Json.parse("[]")));
        assertFound("port ends with a as absent");

        received.add(Arrival.now(QUERIED, Json.parse("[{\"globalInstanceId\":\"a\",\"revision\":2,\"severity\":60}]")));
        assertThat(violations()).isEmpty();
    }

    @Test
    void findsADeadLetterThatWasNeverRefused() {
        deadLetters.add("n1");
        assertFound("port never refused the dead letter n1");

        received.add(0, new Arrival(Instant.now(), REFUSED, received.get(0).body()));
        assertThat(violations()).isEmpty();
    }

    @Test
    void findsHalfOfATwoPhaseCommit() {
        bookings.set(0, "b 1 50");
        assertThat(violations())
                .containsExactly(
                        "The application committed b 1 50 and Belfry did not",
                        "Belfry committed a 2 60 and the application did not");
    }

    @Test
    void findsASetbackThatWasNotAnnouncedAndOneThatWasInvented() {
        announcements = 1;
        assertFound("announced 1 set-backs, and there were 0");

        setBack();
        announcements = 0;
        assertFound("announced 0 set-backs, and there were 1");
    }

    @Test
    void findsAConsumerThatKeepsWhatASetbackLost() {
        setBack();
        received.removeIf(Arrival::announcesSetback);
        assertFound("port ends with lost as revision 1");
    }

    @Test
    void findsAChangeThatWasDroppedAfterASetback() {
        setBack();
        history.acknowledge(new Change("new", 1, 50, WritePath.REST));
        stored.put("new", Observations.state(1, 50));
        history.acknowledge(new Change("lost", 1, 70, WritePath.REST));

        assertFound("port heard of new []");
        assertFound("The store has lost as absent");
    }

    @Test
    void findsAConsumerThatWasHeldUp() {
        assertThat(stall(Part.NODE, 0, 0, 30)).isEmpty();
        assertThat(stall(Part.NODE, 0, 0, 31)).singleElement().asString().startsWith("port, for a");
    }

    @Test
    void findsAConsumerThatNeverGoesOn() {
        assertThat(stall(Part.BROKER, 0, 0, -1)).singleElement().asString().contains("port", "held up for 60 s");
    }

    @Test
    void aWaitForWhatNeedsTheStalledPartCountsFromItsEnd() {
        assertThat(stall(Part.BROKER, 0, 0, 69)).isEmpty();
        assertThat(stall(Part.DATABASE, 0, 69, 69)).isEmpty();
        assertThat(stall(Part.DATABASE, 0, 70, 69)).singleElement().asString().startsWith("Publishing at node 1");
    }

    @Test
    void aFinishedStallLeavesItsLongestWaitForTheChecker() {
        Stall.Traffic traffic = new Stall.Traffic(history, 1, List::of);
        Instant start = Instant.now().minusSeconds(100);
        Stall stall = new Stall(traffic, "a pause", Part.DATABASE, 0, start, start, Instant.MAX);

        stall.awaitRest();
        Stall.Wait longest = stall.finish(start.plusSeconds(40));

        assertThat(longest.from()).isEqualTo(start);
        assertThat(Checker.lastingViolations(history))
                .singleElement()
                .asString()
                .startsWith("An answer at node 1");
    }

    @Test
    void findsPublishersThatWereHeldUp() {
        assertThat(stall(Part.BROKER, 0, 30, 2)).singleElement().asString().startsWith("Publishing at node 1");
        assertThat(stall(Part.DATABASE, 30, 41, 2)).singleElement().asString().startsWith("An answer at node 1");
    }

    /** The event "lost" is heard of and then lost, and the consumer gets the announcement and a backfill. */
    private void setBack() {
        history.nextPeriod();
        history.forget("lost");
        history.nextPeriod();
        bookings.add("lost 1 50");
        announcements = 1;
        received.add(notification(3, "CREATE", "lost", 1, 50));
        received.add(
                arrival(5, "CREATE", "s", 1, Map.of("extensionName", Arrival.SETBACK, "data", Map.of("order", "04"))));
        received.add(notification(6, "CREATE", "a", 2, 60));
        assertThat(violations()).isEmpty();
    }

    /**
     * The violations of a stall from second 0 to 40, seen at second 100. The first node gives an answer in each second
     * from {@code answers}, and a success from {@code publishes}. A change of second 1 arrives at {@code heard}, or never.
     */
    private static List<String> stall(Part part, int answers, int publishes, int heard) {
        Instant start = Instant.EPOCH;
        History run = new History();
        IntStream.rangeClosed(answers, 100)
                .forEach(second ->
                        run.answers.add(new History.Answer(start.plusSeconds(second), 0, second >= publishes)));
        run.acknowledgements.add(
                new History.Acknowledgement(start.plusSeconds(1), new Change("a", 1, 50, WritePath.REST)));
        Arrival arrival = new Arrival(
                start.plusSeconds(heard),
                ACCEPTED,
                notification(1, "CREATE", "a", 1, 50).body());
        Stall.Listener port = new Stall.Listener("port", true, 0, heard < 0 ? List.of() : List.of(arrival));
        Stall.Traffic traffic = new Stall.Traffic(run, 1, () -> List.of(port));
        Stall stall = new Stall(traffic, "a pause", part, 1, start, start, start.plusSeconds(40));
        run.longestWaits.add(stall.longestWait(start.plusSeconds(100)));
        return Checker.lastingViolations(run);
    }

    private void assertFound(String words) {
        assertThat(violations()).anyMatch(violation -> violation.contains(words));
    }

    private List<String> violations() {
        Observations.Subscriber port =
                new Observations.Subscriber("port", leastSeverity, received, stored, deadLetters);
        return Checker.violations(history, new Observations(stored, bookings, announcements, List.of(port)));
    }

    private static Arrival notification(int order, String type, String id, int revision, int severity) {
        return arrival(order, type, id, revision, Map.of("severity", severity));
    }

    private static Arrival arrival(int order, String type, String id, int revision, Map<String, ?> event) {
        Map<String, ?> notification = Map.of(
                "id", "n" + order,
                "order", "0" + order,
                "type", type,
                "globalInstanceId", id,
                "revision", revision,
                "event", event);
        return Arrival.now(ACCEPTED, Json.parse(Json.write(notification)));
    }
}
