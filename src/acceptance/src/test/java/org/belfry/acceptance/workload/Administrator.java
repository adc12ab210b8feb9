package org.belfry.acceptance.workload;

import static org.belfry.acceptance.workload.TestApplication.ANNOUNCEMENTS;
import static org.belfry.acceptance.workload.TestApplication.CHANGING_GROUP;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.workload.Consumers.Consumer;

/** Changes selectors, and asks for backfills, replays and retries, at any node and whatever the faults. */
final class Administrator {
    private final AtomicInteger succeeded = new AtomicInteger();
    private final String workload;
    private final List<Api> nodes;
    private final Consumers consumers;
    private final List<Consumer> changing;
    private final History history;
    private final Random random;

    Administrator(String workload, List<Api> nodes, Consumers consumers, History history, Random random) {
        this.workload = workload;
        this.nodes = nodes;
        this.consumers = consumers;
        this.changing =
                consumers.subscribed().stream().filter(one -> !one.isSteady()).toList();
        this.history = history;
        this.random = random;
        reselectGroup(nodes.get(0)).ok();
    }

    static Reply backfill(Api node, Consumer consumer) {
        return node.post(
                "jobs", Map.of("type", "backfill", "parameters", Map.of("subscription", consumer.subscription())));
    }

    int succeeded() {
        return succeeded.get();
    }

    void step() {
        Api node = nodes.get(random.nextInt(nodes.size()));
        Consumer consumer = changing.get(random.nextInt(changing.size()));
        try {
            Reply reply = switch (random.nextInt(6)) {
                case 0 -> reselectGroup(node);
                case 1 -> reselect(node, consumer);
                case 2 -> backfill(node, consumer);
                case 3 -> replay(node, consumer);
                default -> retry(node, consumer);
            };
            if (history.expectSuccessOrOutage(reply)) {
                succeeded.incrementAndGet();
            }
        } catch (IllegalStateException | AssertionError nodeIsAway) {
            return;
        }
    }

    /** Retries the dead letters that are left. A steady consumer's are only noted, since it should have none. */
    void retryAll() {
        for (Consumer consumer : consumers.subscribed()) {
            if (consumers.noteDeadLetters(nodes.get(0), consumer.subscription()) && !consumer.isSteady()) {
                retry(nodes.get(0), consumer).ok();
            }
        }
    }

    private Reply reselectGroup(Api node) {
        String selector = "%s or %s and not(contains(@globalInstanceId, '%s')) and @severity >= %d"
                .formatted(ANNOUNCEMENTS, Consumers.eventsOf(workload), EventWriter.INBOX, 10 + random.nextInt(35));
        return node.put("groups/" + CHANGING_GROUP, Map.of("selector", selector));
    }

    private Reply reselect(Api node, Consumer consumer) {
        String selector = ANNOUNCEMENTS + " or @severity < " + (55 + random.nextInt(15));
        return node.put(
                "subscriptions/" + consumer.subscription(),
                Map.of("group", CHANGING_GROUP, "selector", selector, "target", consumers.target(consumer)));
    }

    private Reply replay(Api node, Consumer consumer) {
        Instant from = Instant.now().minusMillis(random.nextInt(3000));
        return node.post("subscriptions/" + consumer.subscription() + "/replay", Map.of("from", from.toString()));
    }

    private Reply retry(Api node, Consumer consumer) {
        consumers.noteDeadLetters(node, consumer.subscription());
        return node.post("subscriptions/" + consumer.subscription() + "/retry");
    }
}
