package org.belfry.service.operations.trace;

import com.fasterxml.jackson.annotation.JsonRawValue;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.service.events.store.Queries;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Names;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Sequencer;
import org.jspecify.annotations.Nullable;

/** Reads one event's changes from the journal. */
@ApplicationScoped
public class EventHistory {
    private static final int MOST = 1000;

    @Inject
    Queries queries;

    @Inject
    Sequencer sequencer;

    @Inject
    Journal journal;

    /**
     * One change.
     *
     * @param type CREATE, UPDATE or REMOVE
     * @param event the JSON of the event after it; null after a removal
     */
    public record Item(
            String type,
            long revision,
            Instant time,
            @JsonRawValue @Nullable String event) {}

    /** Oldest first. A stored event has none once the journal has been pruned past its last change. */
    public Page<Item> of(String owner, String id, @Nullable String after) {
        if (after != null && !after.matches("\\d{1,18}")) {
            throw new BelfryException(Reason.INVALID, "after must be the 'next' of an earlier page");
        }
        if (!Names.isStorable(id)) {
            throw Names.notFound("event", id);
        }
        sequencer.settle(owner);
        List<Entry> entries = journal.changesOf(owner, id, after == null ? 0 : Long.parseLong(after), MOST);
        if (entries.isEmpty()) {
            if (after == null && queries.get(owner, id).isEmpty()) {
                throw Names.notFound("event", id);
            }
            return new Page<>(List.of(), null);
        }
        long last = entries.get(entries.size() - 1).position();
        return new Page<>(entries, journal.changesOf(owner, id, last, 1).isEmpty() ? null : Long.toString(last))
                .map(EventHistory::item);
    }

    private static Item item(Entry entry) {
        CommonBaseEvent after = entry.after();
        return after == null
                ? new Item("REMOVE", entry.revision(), entry.time(), null)
                : new Item(
                        entry.before() == null ? "CREATE" : "UPDATE", entry.revision(), entry.time(), after.toJson());
    }
}
