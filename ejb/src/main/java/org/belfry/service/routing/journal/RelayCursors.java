package org.belfry.service.routing.journal;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.belfry.service.platform.database.Database;

/**
 * Writes the relay's cursors: one for each owner, and one for each subscription that is catching up. Whoever locks the
 * owner's cursor may send its notifications, move all its cursors, and prune its journal.
 */
@Dependent
public final class RelayCursors {
    /** Each subscription, with the position up to which it has been {@code sent} and how much is {@code waiting}. */
    public static final String SUBSCRIPTIONS = """
            (select s.*, coalesce(c.waiting, 0) as waiting,
                    coalesce(c.sent, case target_type when 'listener-port' then r.sent else greatest(r.sent, r.enqueued) end) as sent
             from belfry_subscription s join belfry_relay_cursor r using (owner)
                 left join belfry_catch_up c on c.subscription_id = s.id)""";

    private final Database database;

    @Inject
    public RelayCursors(Database database) {
        this.database = database;
    }

    void create(String owner) {
        database.update("insert into belfry_relay_cursor (owner) values (?)", owner);
    }

    /** Empty if another transaction holds the lock. */
    public Optional<RelayCursor> tryLock(String owner) {
        Map<Long, Long> catchingUp = new HashMap<>();
        return database.first(
                "select * from belfry_claim_relay(?)",
                row -> {
                    if (row.getObject("subscription_id") != null) {
                        catchingUp.put(row.getLong("subscription_id"), row.getLong("own_sent"));
                    }
                    return new RelayCursor(
                            owner,
                            row.getLong("live_sent"),
                            row.getLong("live_enqueued"),
                            row.getLong("head"),
                            row.getLong("rules_version"),
                            catchingUp);
                },
                owner);
    }

    /** Waits for the lock. */
    public RelayCursor lock(String owner) {
        database.number("select sent from belfry_relay_cursor where owner = ? for update", owner);
        return tryLock(owner).orElseThrow();
    }

    /** The commit need not wait for the disk: if a crash takes it back, the batch is sent again with the same ids. */
    public void advance(String owner, long sent) {
        database.list("""
                update belfry_relay_cursor set sent = ? where owner = ?
                returning set_config('synchronous_commit', 'off', true)""", row -> true, sent, owner);
    }

    /** Records how far deliveries have been made without the broker. */
    public void advanceEnqueued(String owner, long enqueued) {
        database.update("update belfry_relay_cursor set enqueued = ? where owner = ?", enqueued, owner);
    }

    public long sentTo(long subscription) {
        return database.number("select sent from " + SUBSCRIPTIONS + " s where id = ?", subscription);
    }

    /** Gives a subscription a cursor of its own at a position, unless it has one further back. */
    public void startCatchUp(String owner, long subscription, long sent) {
        database.update("""
                insert into belfry_catch_up as c values (?, ?, ?)
                on conflict (subscription_id) do update set sent = least(c.sent, excluded.sent)""", subscription, owner, sent);
    }

    /** Moves a subscription's own cursor, past so many of its notifications. */
    public void advanceCatchUp(long subscription, long sent, int notifications) {
        database.update(
                "update belfry_catch_up set sent = ?, waiting = greatest(waiting - ?, 0) where subscription_id = ?",
                sent,
                notifications,
                subscription);
    }

    /** Adds to the number of notifications that wait in the journal, for each of these subscriptions. */
    public void countWaiting(Map<Long, Integer> more) {
        if (!more.isEmpty()) {
            database.update(
                    """
                    update belfry_catch_up set waiting = waiting + more
                    from unnest(?::bigint[], ?::bigint[]) as given (id, more) where subscription_id = id""",
                    more.keySet().stream().mapToLong(id -> id).toArray(),
                    more.values().stream().mapToLong(count -> count).toArray());
        }
    }

    public void endCatchUp(long subscription) {
        database.update("delete from belfry_catch_up where subscription_id = ?", subscription);
    }

    /** Records that the entries up to a checkpoint are gone, and when the latest of them was made. */
    void recordPruned(String owner, Checkpoint last, Instant latest) {
        database.update("""
                update belfry_relay_cursor set pruned = ?, pruned_stamp = ?, pruned_until = greatest(pruned_until, ?)
                where owner = ?""", last.position(), last.stamp(), latest, owner);
    }
}
