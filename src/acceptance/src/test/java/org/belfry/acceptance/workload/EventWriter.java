package org.belfry.acceptance.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.belfry.acceptance.application.ChangeServlet;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Reply;

/** One thread's share of the load: it creates, updates and removes events of its own, at the given nodes and by the given paths. */
final class EventWriter {
    /** What became of an attempt. */
    enum Outcome {
        ACKNOWLEDGED,
        ACKNOWLEDGED_BEFORE_SETBACK,
        ROLLED_BACK,
        UNCERTAIN
    }

    /** In the id of each event that goes through the inbox. These are never changed, so they pile up. */
    static final String INBOX = "-inbox-";

    private static final int LIVE_EVENTS = 12;

    private final String prefix;
    private final Random random;
    private final History history;
    private final List<Change> live = new ArrayList<>();
    private int created;

    EventWriter(String prefix, long seed, History history) {
        this.prefix = prefix;
        this.random = new Random(seed);
        this.history = history;
    }

    /** Tries one change. */
    Outcome step(List<Api> nodes, List<WritePath> paths) {
        WritePath path = paths.get(random.nextInt(paths.size()));
        boolean creates = path == WritePath.INBOX_AND_DATABASE || live.size() <= random.nextInt(LIVE_EVENTS);
        Change last = creates ? null : live.get(random.nextInt(live.size()));
        Change change = last == null ? first(path) : after(last, path);
        int period = history.period();
        boolean commit = path == WritePath.REST || random.nextInt(4) > 0;
        boolean answered = send(nodes.get(random.nextInt(nodes.size())), change, commit);
        if (!commit) {
            return Outcome.ROLLED_BACK;
        }
        live.remove(last);
        if (history.mayBeLost(period)) {
            history.forget(change.id());
            return answered ? Outcome.ACKNOWLEDGED_BEFORE_SETBACK : Outcome.UNCERTAIN;
        }
        if (!answered) {
            history.markUncertain(change);
            return Outcome.UNCERTAIN;
        }
        history.acknowledge(change);
        if (!change.removes() && path != WritePath.INBOX_AND_DATABASE) { // The inbox stores it later.
            live.add(change);
        }
        return Outcome.ACKNOWLEDGED;
    }

    private Change first(WritePath path) {
        String id = prefix + (path == WritePath.INBOX_AND_DATABASE ? INBOX : "-") + created++;
        return new Change(id, 1, random.nextInt(70), path);
    }

    private Change after(Change last, WritePath path) {
        int severity = random.nextInt(4) == 0 ? Change.REMOVED : (last.severity() + 1 + random.nextInt(69)) % 70;
        return new Change(last.id(), last.revision() + 1, severity, path);
    }

    private boolean send(Api node, Change change, boolean commit) {
        Reply reply;
        try {
            reply = change.path() == WritePath.REST
                    ? byRest(node, change)
                    : TestApplication.change(
                            node, change.path(), change.id(), change.revision(), change.severity(), commit);
        } catch (IllegalStateException nodeIsAway) {
            return false;
        }
        return history.expectSuccessOrOutage(reply);
    }

    static Reply byRest(Api node, Change change) {
        if (change.revision() == 1) {
            return node.post(
                    "events",
                    Map.of(
                            "globalInstanceId",
                            change.id(),
                            "extensionName",
                            ChangeServlet.EXTENSION,
                            "severity",
                            change.severity()));
        }
        String route = "events/" + change.id();
        return change.removes() ? node.delete(route) : node.patch(route, Map.of("severity", change.severity()));
    }
}
