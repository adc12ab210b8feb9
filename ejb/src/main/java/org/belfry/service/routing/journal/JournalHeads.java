package org.belfry.service.routing.journal;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.Optional;
import org.belfry.service.platform.database.Database;

/** Writes the table of journal heads. Whoever locks an owner's row may append to its journal and change its rules. */
@Dependent
public final class JournalHeads {
    private final Database database;

    /** So many changes were moved to the journal, which now ends at {@code head}. */
    record Advance(int changes, Checkpoint head) {}

    @Inject
    public JournalHeads(Database database) {
        this.database = database;
    }

    void create(String owner) {
        database.update("insert into belfry_journal_head (owner) values (?)", owner);
    }

    /** Waits for the lock, and returns the position of the head. */
    long lock(String owner) {
        return database.number("select head from belfry_journal_head where owner = ? for update", owner);
    }

    /** Empty if the outbox has nothing up to {@code lastId}, or another transaction holds the lock. */
    Optional<Advance> advance(String owner, long lastId, int most, long seenStamp) {
        return database.first(
                "select * from belfry_advance_journal(?, ?, ?, ?) where moved > 0",
                row -> new Advance(row.getInt(1), new Checkpoint(row.getLong(2), row.getLong(3))),
                owner,
                lastId,
                most,
                seenStamp);
    }

    long nextStamp(String owner, long seenStamp) {
        return database.number(
                "select belfry_next_stamp(greatest(head_stamp, setback_stamp, ?)) from belfry_journal_head where owner = ?",
                seenStamp,
                owner);
    }

    void extend(String owner, Checkpoint head) {
        database.update(
                "update belfry_journal_head set head = ?, head_stamp = ? where owner = ?",
                head.position(),
                head.stamp(),
                owner);
    }

    /** Gives the owner's groups and subscriptions a version that they have never had, and returns it. */
    public long nextRulesVersion(String owner) {
        return database.number("""
                update belfry_journal_head set rules_version = belfry_next_stamp(rules_version)
                where owner = ? returning rules_version""", owner);
    }

    /**
     * Records that an entry with this stamp was lost. Returns a stamp between all that came before and all that will
     * follow, or nothing if the loss was recorded already.
     */
    public Optional<Long> recordSetback(String owner, long lostStamp) {
        return database.first("""
                update belfry_journal_head set setback_stamp = belfry_next_stamp(greatest(head_stamp, ?))
                where owner = ? and setback_stamp < ? returning setback_stamp""", row -> row.getLong(1), lostStamp, owner, lostStamp);
    }
}
