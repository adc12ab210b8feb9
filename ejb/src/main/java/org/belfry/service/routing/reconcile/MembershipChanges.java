package org.belfry.service.routing.reconcile;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.belfry.CommonBaseEvent;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.journal.Checkpoint;

/** Appends, in batches, the journal entries of events that entered or left views without changing. */
final class MembershipChanges {
    private static final int BATCH_CHARACTERS = 1 << 20;

    private final Database database;
    private final String owner;
    private final Instant time;
    private final List<Change> waiting = new ArrayList<>();
    private Checkpoint last;
    private long size;

    private record Change(CommonBaseEvent event, String audience, boolean entered) {}

    /** The entries follow {@code start}, both in position and in stamp. */
    MembershipChanges(Database database, String owner, Checkpoint start, Instant time) {
        this.database = database;
        this.owner = owner;
        this.last = start;
        this.time = time;
    }

    void add(CommonBaseEvent event, List<String> viewKeys, boolean entered) {
        if (!viewKeys.isEmpty()) {
            waiting.add(new Change(event, String.join(",", viewKeys), entered));
            size += event.toJson().length();
            if (size > BATCH_CHARACTERS) {
                flush();
            }
        }
    }

    /** Writes what waits, and returns the journal's new head. */
    Checkpoint flush() {
        int added = database.update(
                """
                insert into belfry_journal
                    (owner, position, stamp, changed_at, event_id, revision, audience, before, after)
                select ?, ? + place, ? + place, ?, id, revision, string_to_array(audience, ','),
                       case when not entered then body end, case when entered then body end
                from unnest(?::text[], ?::bigint[], ?::text[], ?::boolean[], ?::text[]) with ordinality
                    as crossing (id, revision, audience, entered, body, place)""",
                owner,
                last.position(),
                last.stamp(),
                time,
                waiting.stream().map(one -> one.event().getGlobalInstanceId()).toArray(String[]::new),
                waiting.stream().mapToLong(one -> one.event().getRevision()).toArray(),
                waiting.stream().map(Change::audience).toArray(String[]::new),
                waiting.stream().map(Change::entered).toArray(Boolean[]::new),
                waiting.stream().map(one -> one.event().toJson()).toArray(String[]::new));
        waiting.clear();
        size = 0;
        last = new Checkpoint(last.position() + added, last.stamp() + added);
        return last;
    }
}
