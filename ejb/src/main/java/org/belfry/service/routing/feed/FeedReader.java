package org.belfry.service.routing.feed;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.selector.Selector;
import org.belfry.service.routing.group.Groups;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.journal.Signals;
import org.belfry.service.routing.journal.View;

/** One reader's way through a group's notifications. It holds nothing but a position, so a slow reader costs no one. */
public final class FeedReader {
    private final Source source;
    private final Groups groups;
    private final Journal journal;
    private final Signals signals;
    private long position;

    record Source(String owner, String group, String viewKey, Selector narrowing) {}

    FeedReader(Source source, long position, Groups groups, Journal journal, Signals signals) {
        this.source = source;
        this.position = position;
        this.groups = groups;
        this.journal = journal;
        this.signals = signals;
    }

    /** Where a new feed would go on from here. */
    public String cursor() {
        return source.viewKey() + "-" + position;
    }

    /** The next notifications. None means that there were none within the wait. */
    public List<Notification> next(int limit, Duration wait) throws InterruptedException {
        long deadline = System.nanoTime() + wait.toNanos();
        List<Notification> found = next(limit);
        while (found.isEmpty()
                && deadline - System.nanoTime() > 0
                && signals.awaitAfter(source.owner(), position, Duration.ofNanos(deadline - System.nanoTime()))) {
            found = next(limit);
        }
        return found;
    }

    /** The next notifications that are there already. */
    public List<Notification> next(int limit) {
        // The view is read after the head, so it has every selector that governs an entry up to there.
        long head = journal.extent(source.owner()).head();
        View view = groups.view(source.owner(), source.group());
        if (!view.key().equals(source.viewKey())) {
            throw expired("is from before this group was made anew");
        }
        List<Notification> found = new ArrayList<>();
        long size = 0;
        while (position < head && found.size() < limit && size < Journal.COMFORTABLE_SIZE) {
            List<Entry> entries = journal.read(source.owner(), position, head);
            requireKept(position, entries.isEmpty() ? head : entries.get(0).position() - 1);
            for (int i = 0; i < entries.size() && found.size() < limit; i++) {
                Entry entry = entries.get(i);
                position = entry.position();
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

    static void requireKept(long position, long pruned) {
        if (position < pruned) {
            throw expired("is older than the oldest notification kept");
        }
    }

    static BelfryException expired(String problem) {
        return new BelfryException(
                Reason.EXPIRED,
                "The cursor " + problem + ". Take a new one with after=now, query the group, and follow from there");
    }
}
