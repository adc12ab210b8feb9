package org.belfry.service.operations.setback;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.service.access.Caller;
import org.belfry.service.events.store.Publisher;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.routing.journal.Checkpoint;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.JournalHeads;

/**
 * Checks that each journal still has the entries that were seen in it. The memory of them must lie outside the database:
 * it is this node's own, and a watermark for each owner at the broker, which outlasts the nodes.
 *
 * <p>Only the announcement depends on this. Stamps keep ids, orders and cursors correct even if a set-back goes unnoticed.
 */
public final class SetbackDetector {
    private static final Logger LOG = Logger.getLogger(SetbackDetector.class.getName());

    private final Database database;
    private final Journal journal;
    private final JournalHeads heads;
    private final Publisher publisher;
    private final Supplier<Broker> broker;
    private final Queue<Journal.Seen> unchecked = new ConcurrentLinkedQueue<>();
    private final Map<String, Checkpoint> confirmed = new HashMap<>();
    private final Map<String, String> unsaved = new HashMap<>();

    /** The start of the database server against which the broker's watermarks were checked. */
    private Instant checkedServer = Instant.MIN;

    public SetbackDetector(
            Database database, Journal journal, JournalHeads heads, Publisher publisher, Supplier<Broker> broker) {
        this.database = database;
        this.journal = journal;
        this.heads = heads;
        this.publisher = publisher;
        this.broker = broker;
    }

    /** Remembers that the owner's journal has had this entry. Any thread may call it. */
    public void saw(String owner, Checkpoint checkpoint) {
        if (checkpoint.stamp() > 0) {
            unchecked.add(new Journal.Seen(owner, checkpoint));
        }
    }

    /** Returns the set-backs that it finds. Each is announced once, by whichever node finds it first. */
    public List<Setback> check() {
        Instant server = database.first(
                        "select pg_postmaster_start_time() as start", row -> RowReader.instant(row, "start"))
                .orElseThrow();
        // Another node may have seen later entries, so after a database restart the watermarks are read first.
        boolean watermarksRead = server.equals(checkedServer) || ifBrokerAnswers(this::readWatermarks);
        List<Journal.Seen> fresh = List.copyOf(unchecked);
        List<Journal.Seen> all = new ArrayList<>(fresh);
        confirmed.forEach((owner, checkpoint) -> all.add(new Journal.Seen(owner, checkpoint)));
        List<Journal.Seen> lost = all.isEmpty() ? List.of() : journal.lost(all);
        List<Setback> setbacks = setbacksOf(lost);
        setbacks.forEach(this::announce);

        lost.forEach(gone -> confirmed.remove(gone.owner(), gone.checkpoint()));
        for (Journal.Seen seen : fresh) {
            unchecked.remove();
            Checkpoint before = confirmed.get(seen.owner());
            if (!lost.contains(seen)
                    && (before == null || before.stamp() < seen.checkpoint().stamp())) {
                confirmed.put(seen.owner(), seen.checkpoint());
                unsaved.put(seen.owner(), seen.checkpoint().toString());
            }
        }
        if (watermarksRead) {
            checkedServer = server;
            if (!unsaved.isEmpty() && ifBrokerAnswers(running -> running.saveWatermarks(Map.copyOf(unsaved)))) {
                unsaved.clear();
            }
        }
        return setbacks;
    }

    private void readWatermarks(Broker running) {
        running.watermarks().forEach((owner, text) -> Checkpoint.parse(text).ifPresent(mark -> saw(owner, mark)));
    }

    /** The default owner is told in place of one that was lost altogether. */
    private List<Setback> setbacksOf(List<Journal.Seen> lost) {
        Map<String, Long> stamps = new HashMap<>();
        for (Journal.Seen gone : lost) {
            boolean exists = database.number("select count(*) from belfry_owner where key = ?", gone.owner()) > 0;
            stamps.merge(
                    exists ? gone.owner() : Addresses.DEFAULT_OWNER,
                    gone.checkpoint().stamp(),
                    Math::max);
        }
        return stamps.entrySet().stream()
                .map(one -> new Setback(one.getKey(), one.getValue()))
                .toList();
    }

    private void announce(Setback setback) {
        database.transact(() -> heads.recordSetback(setback.owner(), setback.lostStamp())
                .ifPresent(stamp -> {
                    CommonBaseEvent event = setback.toEvent(stamp);
                    publisher.announce(Caller.trusted(setback.owner(), "belfry"), event);
                    database.afterCommit(() -> LOG.warning(() -> "Owner " + setback.owner() + ": " + event.getMsg()));
                }));
    }

    private boolean ifBrokerAnswers(Consumer<Broker> call) {
        try {
            call.accept(broker.get());
            return true;
        } catch (BelfryException e) {
            LOG.log(Level.FINE, "The watermarks wait for the broker", e);
            return false;
        }
    }
}
