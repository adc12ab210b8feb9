package org.belfry.acceptance.workload;

import static org.belfry.acceptance.workload.TestApplication.CHANGING_GROUP;
import static org.belfry.acceptance.workload.TestApplication.GROUP;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.belfry.acceptance.application.RecordingListener;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Server;
import org.belfry.acceptance.workload.Observations.Subscriber;

/**
 * A workload's consumers. The steady ones follow a fixed group, and are owed every change. The others follow a group that
 * the {@link Administrator} changes, and can be made to refuse messages.
 */
final class Consumers implements AutoCloseable {
    /** {@code subscription} is null for a feed. */
    record Consumer(String name, String group, String subscription, int leastSeverity, Supplier<List<Arrival>> source) {
        boolean isSteady() {
            return group.equals(GROUP);
        }
    }

    final JmsClient jmsClient;

    private final List<Consumer> all = new ArrayList<>();
    private final List<Receiver> receivers = new ArrayList<>();
    private final Map<String, Map<String, Object>> ownTargets = new HashMap<>();
    private final Map<String, Set<String>> deadLetters = new ConcurrentHashMap<>();
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(3);
    private final String workload;
    private final Api admin;
    private final TestApplication application;
    private final String firstCursor;
    private volatile boolean refusing;

    /** The JMS client reaches the broker as {@code server} does. */
    Consumers(
            String workload,
            List<Api> nodes,
            Server server,
            TestApplication application,
            History history,
            Random random) {
        this.workload = workload;
        this.admin = nodes.get(0);
        this.application = application;
        firstCursor = FeedFollower.cursor(admin, GROUP);

        addMdb("The MDB", GROUP, RecordingListener.ALL, 0);
        addMdb("The batched MDB", GROUP, RecordingListener.SEVERE, TestApplication.SEVERE);
        addWebhook("The webhook", GROUP, Collections.nCopies(10, "PT1S"), any -> random.nextInt(25) == 0);
        addFeed("The feed's reader", GROUP, nodes, history);

        addMdb("The changing MDB", CHANGING_GROUP, RecordingListener.CHANGING, 0);
        addWebhook("The changing webhook", CHANGING_GROUP, List.of("PT0.1S", "PT0.1S"), this::refuses);
        addFeed("The changing feed's reader", CHANGING_GROUP, nodes, history);
        String port = subscribe(CHANGING_GROUP, Map.of("type", "listener-port"));
        jmsClient = new JmsClient(server, port, this::refuses);
        all.add(new Consumer("The changing JMS client", CHANGING_GROUP, port, 0, jmsClient::arrivals));
        threads.scheduleWithFixedDelay(jmsClient::consume, 0, 200, TimeUnit.MILLISECONDS);
    }

    /** A selector for the workload's own events. */
    static String eventsOf(String workload) {
        return "starts-with(@globalInstanceId, '" + workload + "')";
    }

    List<Consumer> subscribed() {
        return all.stream().filter(one -> one.subscription() != null).toList();
    }

    Map<String, Object> target(Consumer consumer) {
        return ownTargets.getOrDefault(consumer.subscription(), Map.of("type", "listener-port"));
    }

    List<Stall.Listener> listeners() {
        return all.stream()
                .filter(Consumer::isSteady)
                .map(one -> new Stall.Listener(
                        one.name(),
                        one.subscription() != null,
                        one.leastSeverity(),
                        one.source().get()))
                .toList();
    }

    List<Arrival> ofMdb() {
        return all.get(0).source().get();
    }

    void setRefusing(boolean refusing) {
        this.refusing = refusing;
        application.setRefusing(refusing);
    }

    /** Remembers a subscription's present dead letters, and says whether it has any. */
    boolean noteDeadLetters(Api node, String subscription) {
        List<JsonNode> dead = node.all("subscriptions/{}/deliveries?state=dead", subscription).stream()
                .filter(delivery -> delivery.path("globalInstanceId").asText().startsWith(workload))
                .toList();
        deadLetters(subscription).addAll(Json.each(dead, "/id"));
        return !dead.isEmpty();
    }

    /** The feed is also read again from its start, since its reader skips changes when it starts over. */
    List<Subscriber> observe(Map<String, String> stored) {
        List<Subscriber> subscribers = new ArrayList<>();
        for (Consumer consumer : all) {
            boolean subscribed = consumer.subscription() != null;
            String selector = subscribed
                    ? admin.get("subscriptions/{}", consumer.subscription())
                            .ok()
                            .json()
                            .path("selector")
                            .asText("true()")
                    : "true()";
            subscribers.add(new Subscriber(
                    consumer.name(),
                    subscribed && consumer.isSteady() ? OptionalInt.of(consumer.leastSeverity()) : OptionalInt.empty(),
                    consumer.source().get().stream().filter(this::isOurs).toList(),
                    query(consumer.group(), selector),
                    subscribed ? deadLetters(consumer.subscription()) : Set.of()));
        }
        subscribers.add(new Subscriber("The whole feed", OptionalInt.of(0), wholeFeed(), stored, Set.of()));
        return subscribers;
    }

    Map<String, String> query(String group, String selector) {
        return Observations.states(
                admin
                        .all("events?group={}&selector={}", group, eventsOf(workload) + " and (" + selector + ")")
                        .stream());
    }

    @Override
    public void close() {
        threads.shutdownNow();
        jmsClient.close();
        setRefusing(false);
        try {
            ownTargets.keySet().forEach(subscription -> admin.delete("subscriptions/{}", subscription));
        } finally {
            receivers.forEach(Receiver::close);
        }
    }

    private List<Arrival> wholeFeed() {
        List<Arrival> arrivals = new ArrayList<>();
        String cursor = firstCursor;
        while (true) {
            JsonNode page = admin.get("groups/{}/notifications?limit=1000&after={}", GROUP, cursor)
                    .ok()
                    .json();
            if (page.path("items").isEmpty()) {
                return arrivals;
            }
            page.path("items")
                    .valueStream()
                    .map(notification -> Arrival.now(Arrival.Kind.ACCEPTED, notification))
                    .filter(arrival -> arrival.eventId().startsWith(workload))
                    .forEach(arrivals::add);
            cursor = page.path("next").asText();
        }
    }

    private void addMdb(String name, String group, String port, int leastSeverity) {
        all.add(new Consumer(name, group, port, leastSeverity, application.record(port)::arrivals));
    }

    private void addFeed(String name, String group, List<Api> nodes, History history) {
        FeedFollower follower = new FeedFollower(nodes, group, eventsOf(workload), history);
        all.add(new Consumer(name, group, null, 0, follower::arrivals));
        threads.scheduleWithFixedDelay(follower::step, 0, 200, TimeUnit.MILLISECONDS);
    }

    private void addWebhook(String name, String group, List<String> retries, Predicate<String> refuses) {
        Queue<Arrival> arrivals = new ConcurrentLinkedQueue<>();
        Receiver receiver = new Receiver();
        receivers.add(receiver);
        receiver.answer(request -> {
            boolean refused = refuses.test(request.body());
            arrivals.add(Arrival.now(refused ? Arrival.Kind.REFUSED : Arrival.Kind.ACCEPTED, request.json()));
            return Receiver.Answer.of(refused ? 500 : 204);
        });
        String subscription = subscribe(group, Map.of("type", "webhook", "url", receiver.url("/"), "retries", retries));
        all.add(new Consumer(name, group, subscription, 0, () -> List.copyOf(arrivals)));
    }

    private String subscribe(String group, Map<String, Object> target) {
        String subscription = workload + "-" + ownTargets.size();
        ownTargets.put(subscription, target);
        admin.put("subscriptions/" + subscription, Map.of("group", group, "target", target))
                .ok();
        return subscription;
    }

    private Set<String> deadLetters(String subscription) {
        return deadLetters.computeIfAbsent(subscription, any -> ConcurrentHashMap.newKeySet());
    }

    private boolean refuses(String notification) {
        return refusing && RecordingListener.isRefusable(notification);
    }

    private boolean isOurs(Arrival arrival) {
        return arrival.kind() == Arrival.Kind.QUERIED
                || arrival.announcesSetback()
                || arrival.eventId().startsWith(workload);
    }
}
