package org.belfry.acceptance.workload;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.belfry.acceptance.application.WritePath;

/**
 * A time during which one part is paused or silent, and what waited for it. A wait counts from the stall's start, or from
 * its end if it is for something that cannot be done without that part.
 *
 * @param node the one that is stalled, if the part is a node
 * @param since the changes acknowledged from then on are followed
 * @param end {@link Instant#MAX} while it lasts
 */
public record Stall(String fault, Part part, int node, Instant since, Instant start, Instant end) {
    static final Duration LIMIT = Duration.ofSeconds(30);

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

    /** One that is still {@code open} has lasted until now. */
    public record Wait(String fault, String what, Instant from, Duration length, boolean open) {}

    Stall endedAt(Instant moment) {
        return new Stall(fault, part, node, since, start, moment);
    }

    /** Of publishers for an answer and for a success, and of consumers for each acknowledged change. */
    List<Wait> waits(History history, int nodes, List<Listener> listeners, Instant now) {
        List<Wait> waits = new ArrayList<>();
        for (int at = 0; at < nodes; at++) {
            boolean stalled = part == Part.NODE && at == node;
            String place = " at node " + (at + 1);
            addGaps(waits, "An answer" + place, stalled, times(history, at, any -> true), now);
            addGaps(
                    waits,
                    "Publishing" + place,
                    stalled || part == Part.DATABASE,
                    times(history, at, History.Answer::acknowledged),
                    now);
        }
        listeners.forEach(listener -> addDelays(waits, history, listener, now));
        return waits;
    }

    static Wait longest(List<Wait> waits) {
        return waits.stream().max(Comparator.comparing(Wait::length)).orElseThrow();
    }

    private Stream<Instant> times(History history, int at, Predicate<History.Answer> counts) {
        return history.answers.stream()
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

    private void addDelays(List<Wait> waits, History history, Listener listener, Instant now) {
        Map<String, Instant> heard = new HashMap<>();
        listener.arrivals().stream()
                .filter(arrival -> arrival.kind() == Arrival.Kind.ACCEPTED)
                .filter(arrival -> arrival.time().isAfter(since.minus(LIMIT))) // One may overtake its acknowledgement.
                .forEach(arrival -> heard.putIfAbsent(arrival.eventId() + " " + arrival.state(), arrival.time()));
        for (History.Acknowledgement acknowledgement : history.acknowledgements) {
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
