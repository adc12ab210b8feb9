package org.belfry.service.routing.journal;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Wakes this node's threads when there is something for them. Only speed depends on it: the relay also polls. */
@ApplicationScoped
public class Signals {
    private final List<Consumer<String>> onCommit = new CopyOnWriteArrayList<>();
    private final List<BiConsumer<String, Checkpoint>> onAdvance = new CopyOnWriteArrayList<>();
    private final Map<String, Head> heads = new ConcurrentHashMap<>();

    /** Tells the listener the owner whenever changes have been committed to its outbox. */
    public void onCommit(Consumer<String> listener) {
        onCommit.add(listener);
    }

    /** Tells the listener the owner and the new head whenever a journal's head has moved. */
    public void onAdvance(BiConsumer<String, Checkpoint> listener) {
        onAdvance.add(listener);
    }

    void committed(String owner) {
        onCommit.forEach(listener -> listener.accept(owner));
    }

    /** The owner's journal reaches to {@code head}, by this node's work or another's. A set-back moves it backwards. */
    public void advanced(String owner, Checkpoint head) {
        if (head(owner).moveTo(head)) {
            onAdvance.forEach(listener -> listener.accept(owner, head));
        }
    }

    /** A count of the moves of the owner's head, to pass to {@link #awaitMove}. */
    public long moves(String owner) {
        return head(owner).moves;
    }

    /** Waits until the owner's head has moved since {@link #moves} gave this count, and says whether it has. */
    public boolean awaitMove(String owner, long moves, Duration longest) throws InterruptedException {
        return head(owner).awaitMove(moves, longest);
    }

    /** The highest stamp that this node has seen in the owner's journal. */
    long highestStamp(String owner) {
        return head(owner).highestStamp;
    }

    private Head head(String owner) {
        return heads.computeIfAbsent(owner, key -> new Head());
    }

    private static final class Head {
        private @Nullable Checkpoint checkpoint;
        private volatile long moves;
        private volatile long highestStamp;

        @SuppressWarnings("NonAtomicVolatileUpdate") // Only readers go without the lock.
        synchronized boolean moveTo(Checkpoint head) {
            if (head.equals(checkpoint)) {
                return false;
            }
            checkpoint = head;
            highestStamp = Math.max(highestStamp, head.stamp());
            moves++;
            notifyAll();
            return true;
        }

        synchronized boolean awaitMove(long seen, Duration longest) throws InterruptedException {
            long deadline = System.nanoTime() + longest.toNanos();
            while (moves == seen && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
            return moves != seen;
        }
    }
}
