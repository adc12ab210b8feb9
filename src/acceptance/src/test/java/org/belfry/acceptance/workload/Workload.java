package org.belfry.acceptance.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.belfry.acceptance.harness.Waiting.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.belfry.acceptance.application.RecordingListener;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Server;
import org.belfry.acceptance.harness.Unchecked;
import org.belfry.acceptance.harness.Waiting;
import org.belfry.acceptance.workload.EventWriter.Outcome;
import org.belfry.acceptance.workload.Observations.Subscriber;

/** A steady load from several threads, heard by two listener ports, a feed, and a webhook that sometimes fails. */
public final class Workload implements AutoCloseable {
    private static final int PUBLISHERS = 4;
    private static final int PAUSE_MILLIS = 25;
    private static final int SHOWN = 20;

    private final String name = Server.uniqueName("workload");
    private final History history = new History();
    private final Map<Outcome, Integer> outcomes = new ConcurrentHashMap<>();
    private final Queue<JsonNode> hooked = new ConcurrentLinkedQueue<>();
    private final Receiver webhook = new Receiver();
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(PUBLISHERS);
    private final Api admin;
    private final TestApplication application;
    private final Supplier<List<String>> bookings;

    /** What a workload has come to. The notifications are those of all four subscribers. */
    public record Figures(
            int acknowledged, int rolledBack, int failed, long notifications, long repeats, int violations) {}

    /** Starts the load. {@code bookings} reads the application's own database. */
    public Workload(
            List<Api> nodes,
            TestApplication application,
            List<WritePath> paths,
            Supplier<List<String>> bookings,
            long seed) {
        this.admin = nodes.get(0);
        this.application = application;
        this.bookings = bookings;
        Random random = new Random(seed);
        subscribeWebhook(new Random(random.nextLong()));
        for (int i = 0; i < PUBLISHERS; i++) {
            EventWriter publisher = new EventWriter(name + "-" + i, random.nextLong(), history);
            Runnable step = () -> {
                try {
                    outcomes.merge(publisher.step(nodes, paths), 1, Integer::sum);
                } catch (RuntimeException e) {
                    history.surprises.add("A publisher ended with " + e);
                    throw e;
                }
            };
            threads.scheduleWithFixedDelay(step, 0, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    /** Waits until this many more changes have been acknowledged. */
    public void awaitProgress(int changes) {
        int goal = count(Outcome.ACKNOWLEDGED) + changes;
        await().atMost(Waiting.LONG)
                .alias(changes + " more acknowledged changes")
                .until(() -> count(Outcome.ACKNOWLEDGED) >= goal);
    }

    /** How long after a moment an MDB first heard of a change made since, if one has yet. */
    public Optional<Duration> firstNewsAfter(Instant moment) {
        return application.firstNewsAfter(moment);
    }

    /** Ends the load, and waits until the observations is faultless. */
    public void verify() {
        threads.shutdown();
        assertThat(Unchecked.get(() -> threads.awaitTermination(5, TimeUnit.MINUTES)))
                .isTrue();
        assertSoftly(softly -> {
            softly.assertThat(history.surprises.stream().limit(SHOWN))
                    .as("answers that no outage explains")
                    .isEmpty();
            softly.assertThatCode(this::awaitNoViolations).doesNotThrowAnyException();
        });
    }

    public Figures figures() {
        Observations observations = observations();
        long received = observations.subscribers().stream()
                .mapToLong(one -> one.received().size())
                .sum();
        long distinct = observations.subscribers().stream()
                .mapToLong(one ->
                        Json.each(one.received(), "/id").stream().distinct().count())
                .sum();
        return new Figures(
                count(Outcome.ACKNOWLEDGED),
                count(Outcome.ROLLED_BACK),
                count(Outcome.UNCERTAIN),
                distinct,
                received - distinct,
                Checker.violations(history, observations).size() + history.surprises.size());
    }

    /** The first of the ways in which the observations now breaks the promise. */
    public List<String> violations() {
        return Checker.violations(history, observations()).stream().limit(SHOWN).toList();
    }

    /** The id of a stored event whose changes were all acknowledged. */
    public String certainId() {
        return stored().keySet().stream()
                .filter(id -> !history.uncertain.containsKey(id))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        try (webhook) {
            admin.delete("subscriptions/{}", name);
        }
    }

    private void awaitNoViolations() {
        await().atMost(Waiting.LONG)
                .pollInterval(Duration.ofSeconds(1))
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(violations()).isEmpty());
    }

    private void subscribeWebhook(Random random) {
        webhook.answer(request -> {
            if (random.nextInt(25) == 0) {
                return Receiver.Answer.of(500);
            }
            hooked.add(request.json());
            return Receiver.Answer.of(204);
        });
        Map<String, Object> target =
                Map.of("type", "webhook", "url", webhook.url("/"), "retries", Collections.nCopies(10, "PT1S"));
        admin.put("subscriptions/" + name, Map.of("group", TestApplication.GROUP, "target", target))
                .ok();
    }

    private Observations observations() {
        return new Observations(
                stored(),
                bookings.get().stream().filter(row -> row.startsWith(name)).toList(),
                List.of(
                        subscriber("The port", 0, application.received(RecordingListener.ALL)),
                        subscriber(
                                "The batched port",
                                TestApplication.SEVERE,
                                application.received(RecordingListener.SEVERE)),
                        subscriber("The webhook", 0, hooked),
                        subscriber("The feed", 0, admin.all("groups/{}/notifications", TestApplication.GROUP))));
    }

    private Map<String, String> stored() {
        return admin.all("events?group={}", TestApplication.GROUP).stream()
                .filter(this::isOurs)
                .collect(Collectors.toMap(
                        event -> event.path("globalInstanceId").asText(),
                        event -> Observations.state(
                                event.path("revision").asLong(),
                                event.path("severity").asInt())));
    }

    private Subscriber subscriber(String who, int leastSeverity, Collection<JsonNode> received) {
        return new Subscriber(
                who, leastSeverity, received.stream().filter(this::isOurs).toList());
    }

    private boolean isOurs(JsonNode eventOrNotification) {
        return eventOrNotification.path("globalInstanceId").asText().startsWith(name);
    }

    private int count(Outcome outcome) {
        return outcomes.getOrDefault(outcome, 0);
    }
}
