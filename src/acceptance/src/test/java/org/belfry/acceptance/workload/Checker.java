package org.belfry.acceptance.workload;

import static org.belfry.acceptance.workload.Arrival.Kind.ACCEPTED;
import static org.belfry.acceptance.workload.Arrival.Kind.REFUSED;
import static org.belfry.acceptance.workload.Observations.ABSENT;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.belfry.acceptance.workload.Observations.Subscriber;

/** Works out from the history what each subscriber was owed, with none of Belfry's code, and compares. */
final class Checker {
    private final List<String> violations = new ArrayList<>();
    private final Map<String, List<Change>> committed = new HashMap<>();
    private final Map<String, JsonNode> notificationsById = new HashMap<>();
    private final History history;

    private Checker(History history) {
        this.history = history;
    }

    static List<String> violations(History history, Observations observations) {
        Checker checker = new Checker(history);
        checker.checkStore(observations.stored());
        checker.checkBookings(observations.bookings());
        checker.checkAnnouncements(observations.announcements());
        for (Subscriber subscriber : observations.subscribers()) {
            checker.checkIdsAndOrder(subscriber);
            checker.checkDeadLetters(subscriber);
            checker.checkConvergence(subscriber);
            subscriber.leastSeverity().ifPresent(least -> checker.checkEveryChange(subscriber, least));
        }
        return checker.violations;
    }

    /** The violations that no later delivery can put right. */
    static List<String> lastingViolations(History history) {
        List<String> violations = new ArrayList<>(history.unexpectedFailures);
        history.longestWaits.stream()
                .filter(wait -> wait.length().compareTo(Stall.LIMIT) >= 0)
                .forEach(wait -> violations.add("%s was held up for %d s by %s, from %s"
                        .formatted(wait.what(), wait.length().toSeconds(), wait.fault(), wait.from())));
        return violations;
    }

    /** The store says which uncertain changes were committed. All else must then agree with it. */
    private void checkStore(Map<String, String> stored) {
        for (String id : union(history.acknowledged.keySet(), stored.keySet())) {
            List<Change> life = new ArrayList<>(history.acknowledged.getOrDefault(id, List.of()));
            String actual = stored.getOrDefault(id, ABSENT);
            Change uncertain = history.uncertain.get(id);
            if (uncertain != null && uncertain.state().equals(actual)) {
                life.add(uncertain);
            }
            if (!history.setBack.contains(id)) {
                committed.put(id, life);
            } else if (life.isEmpty()) {
                continue;
            }
            String expected =
                    life.isEmpty() ? ABSENT : life.get(life.size() - 1).state();
            if (!expected.equals(actual)) {
                violations.add("The store has " + id + " as " + actual + ", not " + expected);
            }
        }
    }

    private void checkBookings(List<String> bookings) {
        Set<String> owed = new HashSet<>();
        committed.values().stream()
                .flatMap(List::stream)
                .filter(change -> change.path().books())
                .forEach(change -> owed.add(change.booking()));
        for (String booking : bookings) {
            if (!owed.remove(booking) && !history.setBack.contains(booking.split(" ")[0])) {
                violations.add("The application committed " + booking + " and Belfry did not");
            }
        }
        owed.forEach(booking -> violations.add("Belfry committed " + booking + " and the application did not"));
    }

    private void checkAnnouncements(int announcements) {
        if (announcements != history.setbacks()) {
            violations.add("Belfry announced " + announcements + " set-backs, and there were " + history.setbacks());
        }
    }

    private void checkIdsAndOrder(Subscriber subscriber) {
        Set<String> seen = new HashSet<>();
        Map<String, String> lastOrders = new HashMap<>();
        for (Arrival arrival : subscriber.arrivals(ACCEPTED, REFUSED)) {
            JsonNode first = notificationsById.putIfAbsent(arrival.id(), arrival.body());
            if (first != null && !first.equals(arrival.body())) {
                violations.add(
                        subscriber.name() + " got two notifications under one id: " + first + " and " + arrival.body());
            }
            if (seen.add(arrival.id())) {
                String last = lastOrders.getOrDefault(arrival.eventId(), "");
                lastOrders.put(arrival.eventId(), arrival.order());
                if (arrival.order().compareTo(last) <= 0) {
                    violations.add("%s got order '%s' after '%s' for %s, at %s"
                            .formatted(subscriber.name(), arrival.order(), last, arrival.eventId(), arrival.time()));
                }
            }
        }
    }

    private void checkDeadLetters(Subscriber subscriber) {
        Set<String> healthy = new TreeSet<>(subscriber.deadLetters());
        subscriber.arrivals(REFUSED).forEach(arrival -> healthy.remove(arrival.id()));
        healthy.forEach(id -> violations.add(subscriber.name() + " never refused the dead letter " + id));
    }

    private void checkConvergence(Subscriber subscriber) {
        Map<String, String> held = Mirror.after(subscriber.arrivals());
        for (String id : union(held.keySet(), subscriber.query().keySet())) {
            String state = held.getOrDefault(id, ABSENT);
            String queried = subscriber.query().getOrDefault(id, ABSENT);
            if (!state.equals(queried)) {
                violations.add(subscriber.name() + " ends with " + id + " as " + state + ", and the query has "
                        + queried + ". It got " + lastArrivals(subscriber, id));
            }
        }
    }

    private void checkEveryChange(Subscriber subscriber, int leastSeverity) {
        Set<String> seen = new HashSet<>();
        Map<String, String> states = new HashMap<>();
        Map<String, List<String>> heard = new HashMap<>();
        for (Arrival arrival : subscriber.arrivals(ACCEPTED)) {
            String id = arrival.eventId();
            if (seen.add(arrival.id()) && !arrival.announcesSetback() && !history.setBack.contains(id)) {
                boolean same = arrival.state().equals(states.put(id, arrival.state()));
                boolean backfill =
                        history.setbacks() > 0 && same && type(arrival).equals("CREATE");
                if (!backfill) {
                    heard.computeIfAbsent(id, any -> new ArrayList<>()).add(describe(arrival));
                }
            }
        }
        for (String id : union(committed.keySet(), heard.keySet())) {
            List<String> owed = owed(committed.getOrDefault(id, List.of()), leastSeverity);
            List<String> got = heard.getOrDefault(id, List.of());
            if (!got.equals(owed)) {
                violations.add(subscriber.name() + " heard of " + id + " " + got + ", not " + owed);
            }
        }
    }

    private static List<String> owed(List<Change> life, int leastSeverity) {
        List<String> owed = new ArrayList<>();
        boolean was = false;
        for (Change change : life) {
            boolean is = change.severity() >= leastSeverity;
            if (is) {
                owed.add((was ? "UPDATE " : "CREATE ") + change.state());
            } else if (was) {
                owed.add("REMOVE revision " + change.revision());
            }
            was = is;
        }
        return owed;
    }

    /** The last arrivals of an event. Only the first violations are shown, so it does not search for the others. */
    private List<String> lastArrivals(Subscriber subscriber, String id) {
        List<String> arrivals = subscriber.arrivals().stream()
                .limit(violations.size() < Workload.SHOWN ? Long.MAX_VALUE : 0)
                .filter(arrival -> arrival.eventId().equals(id))
                .map(arrival -> arrival.time() + " " + arrival.kind() + " " + describe(arrival))
                .toList();
        return arrivals.subList(Math.max(0, arrivals.size() - 6), arrivals.size());
    }

    private static String describe(Arrival arrival) {
        return arrival.body().has("event")
                ? type(arrival) + " " + arrival.state()
                : type(arrival) + " revision " + arrival.body().path("revision").asLong();
    }

    private static String type(Arrival arrival) {
        return arrival.body().path("type").asText();
    }

    private static Set<String> union(Set<String> some, Set<String> others) {
        Set<String> all = new TreeSet<>(some);
        all.addAll(others);
        return all;
    }
}
