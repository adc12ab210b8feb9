package org.belfry.adapter.listener;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.belfry.adapter.listener.Listeners.Shared;

/**
 * Feeds the inbox's MDB from the owners' own queues. Each has a listener and threads of its own while it is in use, so
 * that one owner's backlog delays no other, and an owner that sends nothing costs nothing.
 */
final class OwnerInboxes {
    private static final long IDLE_NANOS = TimeUnit.MINUTES.toNanos(1);

    private record InUse(Listener listener, long lastBusy) {}

    private final ListenerSource inbox;
    private final MdbInvoker invoker;
    private final Shared shared;
    private final Map<String, InUse> byQueue = new HashMap<>();
    private boolean closed;

    OwnerInboxes(ListenerSource inbox, MdbInvoker invoker, Shared shared) {
        this.inbox = inbox;
        this.invoker = invoker;
        this.shared = shared;
    }

    /** Listens to these queues, and stops listening to those that have not been among them for a while. */
    synchronized void follow(List<String> busy) {
        if (closed) {
            return;
        }
        long now = System.nanoTime();
        for (String queue : busy) {
            byQueue.compute(queue, (name, known) -> new InUse(known == null ? listenTo(name) : known.listener(), now));
        }
        for (Iterator<InUse> all = byQueue.values().iterator(); all.hasNext(); ) {
            InUse each = all.next();
            if (now - each.lastBusy() > IDLE_NANOS) {
                each.listener().stop();
                all.remove();
            }
        }
    }

    private Listener listenTo(String queue) {
        Listener listener =
                new Listener(new ListenerSource(queue, null, inbox.filter(), inbox.threads()), invoker, shared);
        listener.start();
        return listener;
    }

    /** Starts no further listener, and hands over those that run. */
    synchronized List<Listener> close() {
        closed = true;
        return byQueue.values().stream().map(InUse::listener).toList();
    }
}
