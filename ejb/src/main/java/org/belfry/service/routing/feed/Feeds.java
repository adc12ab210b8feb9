package org.belfry.service.routing.feed;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.text.Selectors;
import org.belfry.service.routing.group.GroupViews;
import org.belfry.service.routing.journal.Checkpoint;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Sequencer;
import org.belfry.service.routing.journal.Signals;
import org.jspecify.annotations.Nullable;

/** Opens feeds. A cursor has the form of a notification's id, so either tells a feed where to go on. */
@Dependent
public final class Feeds {
    /** The cursor of a reader who wants only what is yet to come. */
    public static final String NOW = "now";

    private static final Pattern CURSOR = Pattern.compile("([0-9a-f]{16})-(.+)");

    private final GroupViews views;
    private final Journal journal;
    private final Sequencer sequencer;
    private final Signals signals;

    @Inject
    public Feeds(GroupViews views, Journal journal, Sequencer sequencer, Signals signals) {
        this.views = views;
        this.journal = journal;
        this.sequencer = sequencer;
        this.signals = signals;
    }

    /** A feed that has every change committed so far, from a cursor or else from the oldest notification kept. */
    public FeedReader open(String owner, String group, @Nullable String selector, @Nullable String after) {
        FeedReader.Source source =
                new FeedReader.Source(owner, group, views.of(owner, group).key(), Selectors.given(selector));
        sequencer.settle(owner);
        FeedReader reader =
                new FeedReader(source, start(source, after, journal.extent(owner)), views, journal, signals);
        reader.requireNotLost();
        return reader;
    }

    private static Checkpoint start(FeedReader.Source source, @Nullable String after, Journal.Extent extent) {
        if (after == null || after.isEmpty()) {
            return extent.pruned();
        }
        if (after.equals(NOW)) {
            return extent.head();
        }
        Matcher cursor = CURSOR.matcher(after);
        Checkpoint start = (cursor.matches() ? Checkpoint.parse(cursor.group(2)) : Optional.<Checkpoint>empty())
                .orElseThrow(() -> new BelfryException(
                        Reason.INVALID, "after must be a feed's 'next', a notification's id, or 'now'"));
        if (!cursor.group(1).equals(source.viewKey())) {
            throw FeedReader.expired("is from another group, or from before this one was made anew");
        }
        if (start.position() < extent.pruned().position()) {
            throw FeedReader.tooOld();
        }
        return start;
    }
}
