package org.belfry.acceptance.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.belfry.acceptance.harness.Waiting.await;

import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Server;
import org.belfry.acceptance.harness.Unchecked;
import org.belfry.acceptance.harness.Waiting;
import org.belfry.acceptance.workload.EventWriter.Outcome;

/** Writers, {@link Consumers} and an {@link Administrator} that work without a break, and the check of what came of it. */
public final class Workload implements AutoCloseable {
    static final int SHOWN = 20;

    private static final int WRITERS_AT_ANY_NODE = 3;

    /** Longer than a lease, and than the last repeat after an unanswered webhook. */
    private static final Duration SETTLING = Duration.ofSeconds(100);

    private final String name = Server.uniqueName("workload");
    private final History history = new History();
    private final Map<Outcome, Integer> outcomes = new ConcurrentHashMap<>();
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(8);
    private final List<Api> nodes;
    private final Api admin;
    private final Supplier<List<String>> bookings;
    private final Consumers consumers;
    private final Administrator administrator;
    private final Stall.Traffic traffic;
    private Setback setback;
    private Observations observed = new Observations(Map.of(), List.of(), 0, List.of());

    /** A workload's totals. {@code requests} are the administrator's. */
    public record Figures(
            int acknowledged,
            int rolledBack,
            int failed,
            int requests,
            long notifications,
            long repeats,
            long deadLetters,
            int violations) {}

    /** Starts the load. The first server is asked for the results, and {@code bookings} reads the application's database. */
    public Workload(
            List<? extends Server> servers,
            TestApplication application,
            List<WritePath> paths,
            Supplier<List<String>> bookings,
            long seed) {
        this.nodes = servers.stream().map(Server::admin).toList();
        this.admin = nodes.get(0);
        this.bookings = bookings;
        Random random = new Random(seed);
        consumers = new Consumers(name, nodes, servers.get(0), application, history, new Random(random.nextLong()));
        administrator = new Administrator(name, nodes, consumers, history, new Random(random.nextLong()));
        traffic = new Stall.Traffic(history, nodes.size(), consumers::listeners);
        repeat(700, administrator::step);
        for (int i = 0; i < WRITERS_AT_ANY_NODE; i++) {
            EventWriter writer = new EventWriter(name + "-" + i, random.nextLong(), history);
            repeat(40, () -> count(writer.step(nodes, paths)));
        }
        for (int node = 0; node < nodes.size(); node++) {
            startWriterAt(node, random.nextLong());
        }
    }

    /** Waits until this many more changes have been acknowledged. */
    public void awaitProgress(int changes) {
        int goal = acknowledged() + changes;
        await().atMost(Waiting.LONG)
                .alias(changes + " more acknowledged changes")
                .until(() -> acknowledged() >= goal);
    }

    /** How long after a moment an MDB first heard of a change made since, if one has yet. */
    public Optional<Duration> timeToFirstDeliveryAfter(Instant moment) {
        return consumers.ofMdb().stream()
                .filter(arrival -> arrival.time().isAfter(moment))
                .filter(arrival ->
                        Instant.parse(arrival.body().path("time").asText()).isAfter(moment))
                .map(arrival -> Duration.between(moment, arrival.time()))
                .findFirst();
    }

    /** Makes the consumers of the changing group refuse some events, or accept them again. */
    public void setRefusing(boolean refusing) {
        consumers.setRefusing(refusing);
    }

    /** Has the JMS client drop its connection so many times, each with messages read ahead. */
    public void disconnectClient(int times) {
        consumers.jmsClient.disconnect(times);
        await().atMost(Waiting.LONG)
                .alias("the JMS client's messages")
                .until(() -> !consumers.jmsClient.isDisconnecting());
    }

    /** Starts to measure what a part that is about to stall holds up. */
    public Stall beginStall(String fault, Stall.Part part, int node) {
        return Stall.begin(traffic, fault, part, node);
    }

    /**
     * Loses commits with a primary. {@code lag} must bring the standby up to date and then stop its replication, and
     * {@code kill} must end the primary. {@link #recover} follows the promotion.
     */
    public void loseCommits(Runnable lag, Runnable kill) {
        Instant since = Stall.awaitCaughtUp(traffic);
        setback = new Setback(admin, history);
        Stall.awaitHeard(traffic, since);
        lag.run();
        awaitProgress(40);
        setback.losePrimary(kill);
    }

    /** Does what the manual asks for after a set-back, if there was one. */
    public void recover() {
        if (setback != null) {
            setback.recover(consumers.subscribed());
            setback = null;
        }
    }

    /** Ends the load, runs what waits for transactions in doubt, and waits until the checker finds nothing. */
    public void verify(Runnable awaitSettled) {
        threads.shutdown();
        assertThat(Unchecked.get(() -> threads.awaitTermination(5, TimeUnit.MINUTES)))
                .isTrue();
        assertSoftly(softly -> {
            softly.assertThatCode(awaitSettled::run).doesNotThrowAnyException();
            softly.assertThat(Checker.lastingViolations(history).stream().limit(SHOWN))
                    .as("long waits, and answers that no outage explains")
                    .isEmpty();
            softly.assertThatCode(this::awaitNoViolations).doesNotThrowAnyException();
        });
    }

    /** As of the last check. */
    public Figures figures() {
        long received = 0;
        long distinct = 0;
        long dead = 0;
        for (Observations.Subscriber subscriber : observed.subscribers()) {
            List<Arrival> accepted = subscriber.arrivals(Arrival.Kind.ACCEPTED);
            received += accepted.size();
            distinct += accepted.stream().map(Arrival::id).distinct().count();
            dead += subscriber.deadLetters().size();
        }
        return new Figures(
                acknowledged(),
                outcomes.getOrDefault(Outcome.ROLLED_BACK, 0),
                outcomes.getOrDefault(Outcome.UNCERTAIN, 0),
                administrator.succeeded(),
                distinct,
                received - distinct,
                dead,
                Checker.violations(history, observed).size()
                        + Checker.lastingViolations(history).size());
    }

    /** The first of the ways in which what can be seen now breaks the promise. All go to target/run/NAME/violations. */
    public List<String> violations() {
        Map<String, String> stored = stored();
        observed = new Observations(
                stored,
                bookings.get().stream().filter(row -> row.startsWith(name)).toList(),
                admin.all("events?selector={}", TestApplication.ANNOUNCEMENTS).size(),
                consumers.observe(stored));
        List<String> violations = Checker.violations(history, observed);
        Unchecked.run(() -> Files.write(Checkout.scratch(name).resolve("violations"), violations));
        return violations.stream().limit(SHOWN).toList();
    }

    /** The id of a stored event whose changes were all acknowledged. */
    public String certainId() {
        return stored().keySet().stream()
                .filter(id -> !history.uncertain.containsKey(id) && !history.setBack.contains(id))
                .findFirst()
                .orElseThrow();
    }

    /** Its events go too, so that they are not in the backfills of the next workload. */
    @Override
    public void close() {
        threads.shutdownNow();
        consumers.close();
        admin.delete(
                        "events?notify=false&selector={}",
                        Consumers.eventsOf(name) + " or " + TestApplication.ANNOUNCEMENTS)
                .ok();
    }

    /** It needs neither another node, nor the broker, nor the application's database, so it shows what a stall holds up. */
    private void startWriterAt(int node, long seed) {
        EventWriter writer = new EventWriter(name + "-node" + node, seed, history);
        repeat(100, () -> {
            Outcome outcome = writer.step(List.of(nodes.get(node)), List.of(WritePath.REST, WritePath.BEANS));
            history.answers.add(new History.Answer(Instant.now(), node, outcome == Outcome.ACKNOWLEDGED));
            count(outcome);
        });
    }

    private void repeat(int pauseMillis, Runnable step) {
        Runnable watched = () -> {
            try {
                step.run();
            } catch (RuntimeException e) {
                history.unexpectedFailures.add("A thread of the workload ended with " + e);
                throw e;
            }
        };
        threads.scheduleWithFixedDelay(watched, 0, pauseMillis, TimeUnit.MILLISECONDS);
    }

    private void awaitNoViolations() {
        await().atMost(SETTLING)
                .pollInterval(Duration.ofSeconds(1))
                .ignoreExceptions()
                .untilAsserted(() -> {
                    administrator.retryAll();
                    assertThat(violations()).isEmpty();
                });
    }

    private Map<String, String> stored() {
        return consumers.query(TestApplication.GROUP, "true()");
    }

    private void count(Outcome outcome) {
        outcomes.merge(outcome, 1, Integer::sum);
    }

    private int acknowledged() {
        return outcomes.getOrDefault(Outcome.ACKNOWLEDGED, 0)
                + outcomes.getOrDefault(Outcome.ACKNOWLEDGED_BEFORE_SETBACK, 0);
    }
}
