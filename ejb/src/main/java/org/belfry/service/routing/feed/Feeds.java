package org.belfry.service.routing.feed;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.text.Selectors;
import org.belfry.service.routing.group.Groups;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Sequencer;
import org.belfry.service.routing.journal.Signals;
import org.jspecify.annotations.Nullable;

/** Opens feeds. A cursor has the form of a notification's id, so either tells a feed where to go on. */
@ApplicationScoped
public class Feeds {
    /** The cursor of a reader who wants only what is yet to come. */
    public static final String NOW = "now";

    private static final Pattern CURSOR = Pattern.compile("([0-9a-f]{16})-(\\d{1,18})");

    @Inject
    Groups groups;

    @Inject
    Journal journal;

    @Inject
    Sequencer sequencer;

    @Inject
    Signals signals;

    /** A feed that has every change committed so far, from a cursor or else from the oldest notification kept. */
    public FeedReader open(String owner, String group, @Nullable String selector, @Nullable String after) {
        FeedReader.Source source =
                new FeedReader.Source(owner, group, groups.view(owner, group).key(), Selectors.given(selector));
        sequencer.settle(owner);
        return new FeedReader(source, start(source, after, journal.extent(owner)), groups, journal, signals);
    }

    private static long start(FeedReader.Source source, @Nullable String after, Journal.Extent extent) {
        if (after == null || after.isEmpty()) {
            return extent.pruned();
        }
        if (after.equals(NOW)) {
            return extent.head();
        }
        Matcher cursor = CURSOR.matcher(after);
        if (!cursor.matches()) {
            throw new BelfryException(Reason.INVALID, "after must be a feed's 'next', a notification's id, or 'now'");
        }
        long position = Long.parseLong(cursor.group(2));
        if (!cursor.group(1).equals(source.viewKey()) || position > extent.head()) {
            throw FeedReader.expired("is from another group, or from before this one was made anew or restored");
        }
        FeedReader.requireKept(position, extent.pruned());
        return position;
    }
}
