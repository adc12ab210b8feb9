package org.belfry;

import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Which events to read or purge. Immutable: each method gives a new query, and all its conditions must hold.
 *
 * <pre>{@code EventQuery.all().inGroup("disks").where("@severity >= 50").newestFirst().limit(20)}</pre>
 */
public final class EventQuery {
    private static final int MOST = 1000;

    private String group = "all";
    private @Nullable String selector;
    private @Nullable String associatedWith;
    private @Nullable Instant createdBefore;
    private boolean newestFirst;
    private int limit = 100;
    private @Nullable String after;

    private EventQuery() {}

    /** All events, oldest first, a hundred a page. */
    public static EventQuery all() {
        return new EventQuery();
    }

    /** Only members of a group. */
    public EventQuery inGroup(String group) {
        return with(query -> query.group = group);
    }

    /** Only events that match a selector, which takes the place of any given before; null for no selector. */
    public EventQuery where(@Nullable String selector) {
        return with(query -> query.selector = selector);
    }

    /** Only events that the given event names in its {@code associatedEvents}, or that name it in theirs. */
    public EventQuery associatedWith(@Nullable String globalInstanceId) {
        return with(query -> query.associatedWith = globalInstanceId);
    }

    /** Only events whose creation time is before an instant. */
    public EventQuery createdBefore(@Nullable Instant instant) {
        return with(query -> query.createdBefore = instant);
    }

    /** In descending order of creation time. */
    public EventQuery newestFirst() {
        return with(query -> query.newestFirst = true);
    }

    /**
     * At most so many events a page, from 1 to 1,000.
     *
     * @throws BelfryException {@code INVALID} if the limit is outside that range
     */
    public EventQuery limit(int limit) {
        if (limit < 1 || limit > MOST) {
            throw new BelfryException(
                    BelfryException.Reason.INVALID, "limit must be from 1 to " + MOST + ", not " + limit);
        }
        return with(query -> query.limit = limit);
    }

    /** The page that follows {@link EventPage#getNext}; null for the first. */
    public EventQuery after(@Nullable String cursor) {
        return with(query -> query.after = cursor);
    }

    /** See {@link #inGroup}. */
    public String getGroup() {
        return group;
    }

    /** See {@link #where}. */
    public @Nullable String getSelector() {
        return selector;
    }

    /** See {@link #associatedWith}. */
    public @Nullable String getAssociatedWith() {
        return associatedWith;
    }

    /** See {@link #createdBefore}. */
    public @Nullable Instant getCreatedBefore() {
        return createdBefore;
    }

    /** See {@link #newestFirst}. */
    public boolean isNewestFirst() {
        return newestFirst;
    }

    /** See {@link #limit}. */
    public int getLimit() {
        return limit;
    }

    /** See {@link #after}. */
    public @Nullable String getAfter() {
        return after;
    }

    private EventQuery with(Consumer<EventQuery> change) {
        EventQuery copy = new EventQuery();
        copy.group = group;
        copy.selector = selector;
        copy.associatedWith = associatedWith;
        copy.createdBefore = createdBefore;
        copy.newestFirst = newestFirst;
        copy.limit = limit;
        copy.after = after;
        change.accept(copy);
        return copy;
    }
}
