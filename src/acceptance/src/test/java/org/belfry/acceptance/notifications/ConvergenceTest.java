package org.belfry.acceptance.notifications;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Parallel;
import org.belfry.acceptance.harness.Port;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The promise itself: threads contend for a few events, and each consumer ends with exactly what its query returns. */
class ConvergenceTest extends OnSharedServer {
    private static final int WRITERS = 4;
    private static final int WRITES = 100;
    private static final int RULE_CHANGES = 16;
    private static final int EVENTS = 15;

    private final Semaphore written = new Semaphore(0);
    private final Map<Port, String> selectors = new HashMap<>();

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void whileEventsSelectorsAndSubscriptionsChange(long seed) {
        owner.group("severe", "@severity >= 30");
        Port narrowed = subscribe("narrowed", "@priority >= 50", 1);
        subscribe("whole", "true()", 1);
        try {
            Parallel.run(WRITERS + 1, thread -> {
                Random random = new Random(seed * 100 + thread);
                if (thread < WRITERS) {
                    write(random);
                } else {
                    changeRules(random, narrowed);
                }
            });

            Map<Port, Map<String, JsonNode>> expected = new HashMap<>();
            selectors.forEach((port, selector) -> expected.put(port, query(selector)));
            owner.publish(Map.of("globalInstanceId", "end", "severity", 70, "priority", 100));
            expected.forEach(
                    (port, events) -> assertThat(apply(port.takeUntil("end"))).isEqualTo(events));
            assertThat(expected.values()).anyMatch(events -> !events.isEmpty());
        } finally {
            selectors.keySet().forEach(Port::close);
        }
    }

    private void write(Random random) {
        try {
            for (int i = 0; i < WRITES; i++) {
                String id = "event-" + random.nextInt(EVENTS);
                Map<String, Object> event =
                        Map.of("globalInstanceId", id, "severity", random.nextInt(70), "priority", random.nextInt(100));
                Reply reply = switch (random.nextInt(6)) {
                    case 0 -> owner.delete("events/" + id);
                    case 1, 2 -> owner.post("events", event);
                    default -> owner.patch("events/" + id, event);
                };
                assertThat(reply.status()).as(reply::toString).isIn(200, 201, 204, 404, 409);
                written.release();
            }
        } catch (RuntimeException | AssertionError e) {
            written.release(WRITES);
            throw e;
        }
    }

    private void changeRules(Random random, Port narrowed) {
        for (int i = 0; i < RULE_CHANGES; i++) {
            written.acquireUninterruptibly(WRITERS * WRITES / (RULE_CHANGES + 1));
            String selector = "@priority >= " + random.nextInt(70);
            switch (i % 4) {
                case 0 -> subscribe("late-" + i, selector, 1 + random.nextInt(2) * 9);
                case 1 -> {
                    narrowed.change(terms(selector, 1));
                    selectors.put(narrowed, selector);
                }
                default -> owner.group("severe", "@severity >= " + random.nextInt(50));
            }
        }
    }

    private Port subscribe(String name, String selector, int batch) {
        Port port = Port.open(server, owner, name, terms(selector, batch));
        selectors.put(port, selector);
        return port;
    }

    private static Map<String, ?> terms(String selector, int batch) {
        return Map.of(
                "group",
                "severe",
                "selector",
                selector,
                "backfill",
                true,
                "target",
                Map.of("type", "listener-port", "batch", batch));
    }

    private Map<String, JsonNode> query(String selector) {
        Map<String, JsonNode> events = new HashMap<>();
        owner.all("events?group=severe&selector={}", selector)
                .forEach(event -> events.put(event.path("globalInstanceId").asText(), event));
        return events;
    }

    /** A strict consumer: it is told of nothing twice, of no event that it lacks, and of every revision in turn. */
    private static Map<String, JsonNode> apply(List<JsonNode> notifications) {
        Map<String, JsonNode> held = new HashMap<>();
        for (JsonNode notification : notifications) {
            String id = notification.path("globalInstanceId").asText();
            String type = notification.path("type").asText();
            JsonNode before = type.equals("REMOVE") ? held.remove(id) : held.put(id, notification.required("event"));
            assertThat(before == null).as("%s after %s", notification, before).isEqualTo(type.equals("CREATE"));
            if (before != null) {
                long step = notification.path("revision").asLong()
                        - before.path("revision").asLong();
                assertThat(step).as("%s after %s", notification, before).isBetween(type.equals("UPDATE") ? 1L : 0L, 1L);
            }
        }
        return held;
    }
}
