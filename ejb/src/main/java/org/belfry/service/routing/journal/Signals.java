package org.belfry.service.routing.journal;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Wakes this node's threads when there is something for them. Only speed depends on it: the relay also polls. */
@ApplicationScoped
public class Signals {
    private final List<Consumer<String>> onCommit = new CopyOnWriteArrayList<>();
    private final List<Consumer<String>> onAdvance = new CopyOnWriteArrayList<>();
    private final Map<String, Head> heads = new ConcurrentHashMap<>();

    /** Tells the listener the owner whenever changes have been committed to its outbox. */
    public void onCommit(Consumer<String> listener) {
        onCommit.add(listener);
    }

    /** Tells the listener the owner whenever its journal has grown. */
    public void onAdvance(Consumer<String> listener) {
        onAdvance.add(listener);
    }

    void committed(String owner) {
        onCommit.forEach(listener -> listener.accept(owner));
    }

    /** The owner's journal reaches to {@code head}, by this node's work or another's. */
    public void advanced(String owner, long head) {
        if (head(owner).raise(head)) {
            onAdvance.forEach(listener -> listener.accept(owner));
        }
    }

    /** Waits until the owner's journal has an entry after {@code position}, and says whether it has. */
    public boolean awaitAfter(String owner, long position, Duration longest) throws InterruptedException {
        return head(owner).awaitAfter(position, longest);
    }

    private Head head(String owner) {
        return heads.computeIfAbsent(owner, key -> new Head());
    }

    private static final class Head {
        private long position;

        synchronized boolean raise(long to) {
            if (to <= position) {
                return false;
            }
            position = to;
            notifyAll();
            return true;
        }

        synchronized boolean awaitAfter(long seen, Duration longest) throws InterruptedException {
            long deadline = System.nanoTime() + longest.toNanos();
            while (position <= seen && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
            return position > seen;
        }
    }
}
