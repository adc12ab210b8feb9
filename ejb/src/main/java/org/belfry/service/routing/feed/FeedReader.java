package org.belfry.service.routing.feed;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.selector.Selector;
import org.belfry.service.routing.group.GroupViews;
import org.belfry.service.routing.journal.Checkpoint;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.journal.Signals;
import org.belfry.service.routing.journal.View;

/** One reader's position in a group's notifications. It holds only a checkpoint, so a slow reader delays no other. */
public final class FeedReader {
    private final Source source;
    private final GroupViews views;
    private final Journal journal;
    private final Signals signals;
    private Checkpoint reached;

    record Source(String owner, String group, String viewKey, Selector narrowing) {}

    FeedReader(Source source, Checkpoint start, GroupViews views, Journal journal, Signals signals) {
        this.source = source;
        this.reached = start;
        this.views = views;
        this.journal = journal;
        this.signals = signals;
    }

    /** Where a new feed would go on from here. */
    public String cursor() {
        return source.viewKey() + "-" + reached;
    }

    /** The next notifications. None means that there were none within the wait. */
    public List<Notification> next(int limit, Duration wait, LongPredicate mayHold) throws InterruptedException {
        long deadline = System.nanoTime() + wait.toNanos();
        while (true) {
            long moves = signals.moves(source.owner());
            List<Notification> found = next(limit, mayHold);
            long left = deadline - System.nanoTime();
            if (!found.isEmpty() || left <= 0 || !signals.awaitMove(source.owner(), moves, Duration.ofNanos(left))) {
                return found;
            }
        }
    }

    /** The next notifications that are there already. */
    public List<Notification> next(int limit) {
        return next(limit, size -> true);
    }

    /** The same, but it stops early when {@code mayHold} refuses the characters gathered so far. */
    public List<Notification> next(int limit, LongPredicate mayHold) {
        // The view is read after the head, so it has every selector that governs an entry up to there.
        Checkpoint head = journal.extent(source.owner()).head();
        View view = views.of(source.owner(), source.group());
        if (!view.key().equals(source.viewKey())) {
            throw expired("is from before this group was made anew");
        }
        List<Notification> found = new ArrayList<>();
        long size = 0;
        while (!reached.equals(head) && found.size() < limit && size < Journal.CHUNK_SIZE && mayHold.test(size)) {
            List<Entry> entries =
                    journal.read(source.owner(), reached.position(), head.position(), Journal.REQUEST_CHUNK_SIZE);
            requireNotLost();
            if (entries.isEmpty() || entries.get(0).position() > reached.position() + 1) {
                throw tooOld();
            }
            for (int i = 0; i < entries.size() && found.size() < limit; i++) {
                Entry entry = entries.get(i);
                reached = entry.checkpoint();
                Notification notification =
                        view.notificationOf(entry, source.narrowing()).orElse(null);
                if (notification != null) {
                    found.add(notification);
                    size += entry.size();
                }
            }
        }
        return found;
    }

    void requireNotLost() {
        if (!journal.lost(List.of(new Journal.Seen(source.owner(), reached))).isEmpty()) {
            throw expired("is from a time that was lost when the database was set back");
        }
    }

    static BelfryException tooOld() {
        return expired("is older than the oldest notification kept");
    }

    static BelfryException expired(String problem) {
        return new BelfryException(
                Reason.EXPIRED,
                "The cursor " + problem + ". Take a new one with after=now, query the group, and follow from there");
    }
}
