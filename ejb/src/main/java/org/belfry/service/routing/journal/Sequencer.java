package org.belfry.service.routing.journal;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Polling;

/** Moves committed changes from the outbox to the end of the journal, under the lock on the owner's head. */
@Dependent
public final class Sequencer {
    private static final int BATCH = 2000;
    private static final Duration LONGEST_SETTLING = Duration.ofSeconds(5);

    private final Database database;
    private final Signals signals;
    private final JournalHeads heads;

    @Inject
    public Sequencer(Database database, Signals signals, JournalHeads heads) {
        this.database = database;
        this.signals = signals;
        this.heads = heads;
    }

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
        if (last > 0) {
            Polling.until(LONGEST_SETTLING, () -> {
                advance(owner);
                return !isWaiting(owner, last);
            });
        }
    }

    /**
     * Moves every change committed so far, and keeps the journal still until the thread's transaction ends. Publishing
     * goes on meanwhile, into the outbox.
     *
     * @return the journal's head
     */
    public long hold(String owner) {
        heads.lock(owner);
        long last = lastCommitted(owner);
        for (boolean more = last > 0; more; ) {
            more = move(owner, last) == BATCH;
        }
        return heads.lock(owner);
    }

    /** The least stamp that the transaction which holds the journal may give to an entry that it appends. */
    public long nextStamp(String owner) {
        return heads.nextStamp(owner, signals.highestStamp(owner));
    }

    /** Records that entries were appended by the transaction that holds the journal. */
    public void extendTo(String owner, Checkpoint head) {
        heads.extend(owner, head);
        database.afterCommit(() -> signals.advanced(owner, head));
    }

    private boolean isWaiting(String owner, long upTo) {
        return database.first(
                        "select 1 from belfry_outbox where owner = ? and id <= ? limit 1", row -> true, owner, upTo)
                .isPresent();
    }

    private long lastCommitted(String owner) {
        return database.number("select coalesce(max(id), 0) from belfry_outbox where owner = ?", owner);
    }

    /** The stamps that this node has seen keep new ones rising, even if a promoted standby's clock is behind. */
    private int move(String owner, long last) {
        Optional<JournalHeads.Advance> advance = heads.advance(owner, last, BATCH, signals.highestStamp(owner));
        advance.ifPresent(moved -> database.afterCommit(() -> signals.advanced(owner, moved.head())));
        return advance.map(JournalHeads.Advance::changes).orElse(0);
    }
}
