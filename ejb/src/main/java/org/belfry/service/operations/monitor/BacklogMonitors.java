package org.belfry.service.operations.monitor;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.belfry.internal.link.Addresses;
import org.belfry.service.operations.monitor.OwnerMonitors.Problem;
import org.belfry.service.operations.status.Backlogs;
import org.belfry.service.platform.database.Database;
import org.jspecify.annotations.Nullable;

/** The backlog monitors, one for each owner. They warn of a queue that has grown large, before it fills a disk. */
final class BacklogMonitors {
    private static final int NAMED = 3;
    private static final String PARKED =
            "select key, (select count(*) from belfry_parked_message where owner = key) from belfry_owner";

    private final Database database;
    private final Function<String, Backlogs.Standing> standings;
    private final ToLongFunction<String> inboxDepth;
    private final Supplier<Map<String, Long>> topicBacklogs;
    private final MonitorPolicy policy;
    private final OwnerMonitors owners;

    BacklogMonitors(
            Database database,
            Function<String, Backlogs.Standing> standings,
            ToLongFunction<String> inboxDepth,
            Supplier<Map<String, Long>> topicBacklogs,
            MonitorPolicy policy,
            Clock clock) {
        this.database = database;
        this.standings = standings;
        this.inboxDepth = inboxDepth;
        this.topicBacklogs = topicBacklogs;
        this.policy = policy;
        owners = new OwnerMonitors(Monitor.Type.BACKLOG, "No backlog is large", policy, clock);
    }

    Monitor of(String owner) {
        return owners.of(owner);
    }

    Monitor worst() {
        return owners.worst("An owner has a large backlog");
    }

    void check() {
        Map<String, Problem> problems = new HashMap<>();
        Map<String, Long> topics = topicBacklogs.get();
        for (Map.Entry<String, Long> parked :
                database.list(PARKED, row -> Map.entry(row.getString(1), row.getLong(2)))) {
            List<String> large = largeBacklogs(parked.getKey(), parked.getValue(), topics);
            if (!large.isEmpty()) {
                String detail = String.join("; ", large.subList(0, Math.min(NAMED, large.size())))
                        + (large.size() > NAMED ? "; and " + (large.size() - NAMED) + " more" : "");
                problems.put(parked.getKey(), new Problem(HealthStatus.WARN, detail));
            }
        }
        owners.update(problems);
    }

    private List<String> largeBacklogs(String owner, long parked, Map<String, Long> topics) {
        List<String> large = new ArrayList<>();
        Backlogs.Standing standing = standings.apply(owner);
        int waiting = policy.backlogs().waiting();
        int refused = policy.backlogs().dead();
        note(large, standing.backlog(), waiting, "changes wait for the relay");
        note(large, parked, refused, "inbox messages are parked");
        note(large, inboxDepth.applyAsLong(owner), waiting, "messages wait in the inbox");
        for (Backlogs.OfSubscription one : standing.subscriptions()) {
            note(large, one.backlog(), waiting, "notifications wait for " + one.name());
            note(large, one.dead(), refused, "dead letters are kept for " + one.name());
        }
        String ownTopics = Addresses.topic(owner, "");
        topics.forEach((topic, count) -> {
            if (topic.startsWith(ownTopics)) {
                note(large, count, waiting, "notifications wait for a subscriber of the topic " + topic);
            }
        });
        return large;
    }

    private static void note(List<String> large, @Nullable Long count, int limit, String what) {
        if (count != null && count > limit) {
            large.add(count + " " + what);
        }
    }
}
