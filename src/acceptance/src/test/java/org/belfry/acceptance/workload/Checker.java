package org.belfry.acceptance.workload;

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

    private Checker() {}

    static List<String> violations(History history, Observations observations) {
        Checker checker = new Checker();
        checker.checkStore(history, observations.stored());
        checker.checkBookings(observations.bookings());
        observations.subscribers().forEach(checker::checkSubscriber);
        return checker.violations;
    }

    /** The store says which uncertain changes were committed. All else must then agree with it. */
    private void checkStore(History history, Map<String, String> stored) {
        for (String id : union(history.acknowledged.keySet(), stored.keySet())) {
            List<Change> life = new ArrayList<>(history.acknowledged.getOrDefault(id, List.of()));
            String actual = stored.getOrDefault(id, Observations.ABSENT);
            Change uncertain = history.uncertain.get(id);
            if (uncertain != null && uncertain.state().equals(actual)) {
                life.add(uncertain);
            }
            committed.put(id, life);
            String expected = life.isEmpty()
                    ? Observations.ABSENT
                    : life.get(life.size() - 1).state();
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
            if (!owed.remove(booking)) {
                violations.add("The application committed " + booking + " and Belfry did not");
            }
        }
        owed.forEach(booking -> violations.add("Belfry committed " + booking + " and the application did not"));
    }

    private void checkSubscriber(Subscriber subscriber) {
        Map<String, JsonNode> byId = new HashMap<>();
        Map<String, List<String>> heard = new HashMap<>();
        Map<String, String> heardLast = new HashMap<>();
        for (JsonNode notification : subscriber.received()) {
            String event = notification.path("globalInstanceId").asText();
            JsonNode first = byId.putIfAbsent(notification.path("id").asText(), notification);
            if (first == null) {
                heard.computeIfAbsent(event, id -> new ArrayList<>()).add(describe(notification));
            } else if (!first.equals(notification)) {
                violations.add(
                        subscriber.name() + " got two notifications under one id: " + first + " and " + notification);
            }
            heardLast.put(event, describe(notification));
        }
        for (String id : union(committed.keySet(), heard.keySet())) {
            List<String> owed = owed(committed.getOrDefault(id, List.of()), subscriber.leastSeverity());
            List<String> got = heard.getOrDefault(id, List.of());
            if (!got.equals(owed)) {
                violations.add(subscriber.name() + " heard of " + id + " " + got + ", not " + owed);
            } else if (!owed.isEmpty() && !owed.get(owed.size() - 1).equals(heardLast.get(id))) {
                violations.add(
                        subscriber.name() + " was left with a stale repeat for " + id + ": " + heardLast.get(id));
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

    private static String describe(JsonNode notification) {
        String type = notification.path("type").asText();
        long revision = notification.path("revision").asLong();
        return notification.has("event")
                ? type + " "
                        + Observations.state(
                                revision, notification.at("/event/severity").asInt())
                : type + " revision " + revision;
    }

    private static Set<String> union(Set<String> some, Set<String> others) {
        Set<String> all = new TreeSet<>(some);
        all.addAll(others);
        return all;
    }
}
