package org.belfry.acceptance.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Waiting;

/**
 * A time during which one part is paused or silent, and what waited for it. A wait counts from the stall's start, or from
 * its end if it is for something that cannot be done without that part.
 *
 * @param node the one that is stalled, if the part is a node
 * @param since the changes acknowledged from then on are followed
 * @param end {@link Instant#MAX} while it lasts
 */
public record Stall(Traffic traffic, String fault, Part part, int node, Instant since, Instant start, Instant end) {
    static final Duration LIMIT = Duration.ofSeconds(30);

    private static final Duration POLL = Duration.ofMillis(500);

    /** What is out of order. */
    public enum Part {
        NODE,
        BROKER,
        DATABASE,
        /** Only those that were open. New ones work, so everything can go on. */
        CONNECTIONS
    }

    /** A consumer that is owed every change of some severity or more. */
    record Listener(String name, boolean needsBroker, int leastSeverity, List<Arrival> arrivals) {}

    /** What a stall may hold up: the publishers at so many nodes, and the consumers with what they have received so far. */
    record Traffic(History history, int nodes, Supplier<List<Listener>> listeners) {}

    /** One that is still {@code open} has lasted until now. */
    public record Wait(String fault, String what, Instant from, Duration length, boolean open) {}

    /** Waits until nothing is behind from earlier faults, and starts the clock for a part that is about to stall. */
    static Stall begin(Traffic traffic, String fault, Part part, int node) {
        return new Stall(traffic, fault, part, node, awaitCaughtUp(traffic), Instant.now(), Instant.MAX);
    }

    /** Returns a moment since which every node has published, and every steady consumer has heard of it. */
    static Instant awaitCaughtUp(Traffic traffic) {
        Stall none = none(traffic, Instant.now());
        await().atMost(Waiting.LONG).pollInterval(POLL).untilAsserted(() -> {
            Instant recently = Instant.now().minusMillis(1500);
            assertThat(recently).isAfter(none.since);
            assertThat(none.openWaits(recently).limit(Workload.SHOWN)).isEmpty();
        });
        return none.since;
    }

    /** Waits until every steady consumer has heard of each change that was acknowledged since a moment. */
    static void awaitHeard(Traffic traffic, Instant since) {
        Stall none = none(new Traffic(traffic.history(), 0, traffic.listeners()), since);
        await().pollInterval(POLL)
                .alias("the consumers hearing of every change since " + since)
                .until(() -> none.waits(Instant.now()).stream().noneMatch(Wait::open));
    }

    /** Returns when all that the stall's start held up has gone on without the part, or has waited too long. */
    public void awaitRest() {
        awaitWaitsBefore(start.plusSeconds(3), start.plus(LIMIT).plusSeconds(4));
    }

    /** Waits until everything goes on again, and notes the longest wait for the checker. */
    public Wait finish(Instant moment) {
        Stall ended = new Stall(traffic, fault, part, node, since, start, moment);
        ended.awaitWaitsBefore(moment.plusSeconds(1), moment.plus(LIMIT).plusSeconds(2));
        Wait longest = ended.longestWait(Instant.now());
        traffic.history().longestWaits.add(longest);
        return longest;
    }

    Wait longestWait(Instant now) {
        return waits(now).stream().max(Comparator.comparing(Wait::length)).orElseThrow();
    }

    /** No part is out of order, so every wait counts from the given moment. */
    private static Stall none(Traffic traffic, Instant since) {
        return new Stall(traffic, "", Part.CONNECTIONS, 0, since, since, since);
    }

    /** Returns when every wait that began before the moment has ended, or else at the deadline. */
    private void awaitWaitsBefore(Instant moment, Instant deadline) {
        await().pollInterval(POLL)
                .until(() -> Instant.now().isAfter(deadline)
                        || (Instant.now().isAfter(moment)
                                && openWaits(moment).findAny().isEmpty()));
    }

    private Stream<Wait> openWaits(Instant begunBefore) {
        return waits(Instant.now()).stream()
                .filter(wait -> wait.open() && wait.from().isBefore(begunBefore));
    }

    /** Of publishers for an answer and for a success, and of consumers for each acknowledged change. */
    private List<Wait> waits(Instant now) {
        List<Listener> listeners = traffic.listeners().get();
        List<Wait> waits = new ArrayList<>();
        for (int at = 0; at < traffic.nodes(); at++) {
            boolean stalled = part == Part.NODE && at == node;
            String place = " at node " + (at + 1);
            addGaps(waits, "An answer" + place, stalled, times(at, any -> true), now);
            addGaps(
                    waits,
                    "Publishing" + place,
                    stalled || part == Part.DATABASE,
                    times(at, History.Answer::acknowledged),
                    now);
        }
        listeners.forEach(listener -> addDelays(waits, listener, now));
        return waits;
    }

    private Stream<Instant> times(int at, Predicate<History.Answer> counts) {
        return traffic.history().answers.stream()
                .filter(answer -> answer.node() == at && answer.time().isAfter(since))
                .filter(counts)
                .map(History.Answer::time);
    }

    private void addGaps(List<Wait> waits, String what, boolean needsPart, Stream<Instant> times, Instant now) {
        Instant last = since;
        for (Instant time : times.toList()) {
            add(waits, what, needsPart, last, time, false);
            last = time;
        }
        add(waits, what, needsPart, last, now, true);
    }

    private void addDelays(List<Wait> waits, Listener listener, Instant now) {
        Map<String, Instant> heard = new HashMap<>();
        listener.arrivals().stream()
                .filter(arrival -> arrival.kind() == Arrival.Kind.ACCEPTED)
                .filter(arrival -> arrival.time().isAfter(since.minus(LIMIT))) // One may overtake its acknowledgement.
                .forEach(arrival -> heard.putIfAbsent(arrival.eventId() + " " + arrival.state(), arrival.time()));
        for (History.Acknowledgement acknowledgement : traffic.history().acknowledgements) {
            Change change = acknowledgement.change();
            if (acknowledgement.time().isAfter(since) && change.severity() >= listener.leastSeverity()) {
                boolean needsBroker = listener.needsBroker() || change.path() == WritePath.INBOX_AND_DATABASE;
                String key = change.id() + " " + change.state();
                add(
                        waits,
                        listener.name() + ", for " + key + ",",
                        part == Part.DATABASE || (part == Part.BROKER && needsBroker),
                        acknowledgement.time(),
                        heard.getOrDefault(key, now),
                        !heard.containsKey(key));
            }
        }
    }

    private void add(List<Wait> waits, String what, boolean needsPart, Instant from, Instant until, boolean open) {
        Instant counted = needsPart ? end : start;
        Instant begin = from.isAfter(counted) ? from : counted;
        if (!begin.isAfter(until)) {
            waits.add(new Wait(fault, what, begin, Duration.between(begin, until), open));
        }
    }
}
