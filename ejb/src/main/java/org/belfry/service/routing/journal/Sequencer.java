package org.belfry.service.routing.journal;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.belfry.service.platform.database.Database;

/** Moves committed changes from the outbox to the end of the journal, under the lock on the owner's head. */
@ApplicationScoped
public class Sequencer {
    private static final int BATCH = 2000;
    private static final Duration LONGEST_SETTLING = Duration.ofSeconds(5);

    @Inject
    Database database;

    @Inject
    Signals signals;

    @Inject
    VacuumWorker vacuum;

    private record Move(int changes, long head) {}

    /** Moves one batch, and says whether more may be waiting. Does nothing if someone else holds the lock. */
    public boolean advance(String owner) {
        return move(owner, Long.MAX_VALUE) == BATCH;
    }

    /**
     * Has the journal take in every change committed before this call, for a reader who may have made one. A long rule
     * change is not waited out, and no connection is held meanwhile. The thread must have no transaction.
     */
    public void settle(String owner) {
        long last = lastCommitted(owner);
        long deadline = System.nanoTime() + LONGEST_SETTLING.toNanos();
        for (int looks = 0; last > 0 && isWaiting(owner, last) && deadline - System.nanoTime() > 0; looks++) {
            LockSupport.parkNanos(Duration.ofMillis(looks).toNanos());
            advance(owner);
        }
    }

    /**
     * Moves every change committed so far, and keeps the journal still until the thread's transaction ends. Publishing
     * goes on meanwhile, into the outbox.
     *
     * @return the journal's head
     */
    public long hold(String owner) {
        lock(owner);
        long last = lastCommitted(owner);
        for (boolean more = last > 0; more; ) {
            more = move(owner, last) == BATCH;
        }
        return lock(owner);
    }

    /** Records that entries were appended by the transaction that holds the journal. */
    public void extendTo(String owner, long head) {
        database.update("update belfry_journal_head set head = ? where owner = ?", head, owner);
        database.afterCommit(() -> signals.advanced(owner, head));
    }

    private long lock(String owner) {
        return database.number("select head from belfry_journal_head where owner = ? for update", owner);
    }

    private boolean isWaiting(String owner, long upTo) {
        return database.first(
                        "select 1 from belfry_outbox where owner = ? and id <= ? limit 1", row -> true, owner, upTo)
                .isPresent();
    }

    private long lastCommitted(String owner) {
        return database.number("select coalesce(max(id), 0) from belfry_outbox where owner = ?", owner);
    }

    private int move(String owner, long last) {
        Move move = database.first(
                        "select * from belfry_advance_journal(?, ?, ?)",
                        row -> new Move(row.getInt(1), row.getLong(2)),
                        owner,
                        last,
                        BATCH)
                .orElse(null);
        if (move == null || move.changes() == 0) {
            return 0;
        }
        database.afterCommit(() -> signals.advanced(owner, move.head()));
        vacuum.count(move.changes());
        return move.changes();
    }
}
