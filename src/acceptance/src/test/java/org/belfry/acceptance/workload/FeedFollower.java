package org.belfry.acceptance.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.harness.Unchecked;

/** Follows a group's feed as the manual says: take a cursor, query, follow. It turns to the next node when one fails. */
final class FeedFollower {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private final Queue<Arrival> arrivals = new ConcurrentLinkedQueue<>();
    private final List<Api> nodes;
    private final String group;
    private final String selector;
    private final History history;
    private int node;
    private String cursor;

    /** {@code selector} narrows the query to the workload's events. */
    FeedFollower(List<Api> nodes, String group, String selector, History history) {
        this.nodes = nodes;
        this.group = group;
        this.selector = selector;
        this.history = history;
        start();
    }

    static String cursor(Api node, String group) {
        return node.get("groups/{}/notifications?after=now", group).ok().text("/next");
    }

    List<Arrival> arrivals() {
        return List.copyOf(arrivals);
    }

    void step() {
        try {
            if (cursor == null) {
                start();
            }
            poll();
        } catch (IllegalStateException | AssertionError nodeIsAway) {
            node = (node + 1) % nodes.size();
        }
    }

    private void start() {
        Api api = nodes.get(node);
        String now = cursor(api, group);
        List<JsonNode> events = api.all("events?group={}&selector={}", group, selector);
        arrivals.add(Arrival.now(Arrival.Kind.QUERIED, Json.parse(Json.write(events))));
        cursor = now;
    }

    private void poll() {
        HttpRequest request = nodes.get(node)
                .request(Api.path("groups/{}/notifications?limit=1000&wait=1&after={}", group, cursor))
                .timeout(TIMEOUT)
                .build();
        Reply reply = new Reply(Unchecked.get(() -> Api.HTTP.send(request, BodyHandlers.ofByteArray())));
        if (reply.status() == 410 && history.setbacks() > 0) {
            cursor = null;
            return;
        }
        history.expectSuccessOrOutage(reply);
        List<Arrival> page = reply.items().stream()
                .map(notification -> Arrival.now(Arrival.Kind.ACCEPTED, notification))
                .toList();
        arrivals.addAll(page);
        cursor = page.stream().anyMatch(Arrival::announcesSetback) ? null : reply.text("/next");
    }
}
