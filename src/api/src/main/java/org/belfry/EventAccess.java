package org.belfry;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Reads, changes and removes stored events. Inject it with {@code @Inject}, or with {@code @EJB(lookup =
 * EventAccess.JNDI_NAME)}.
 *
 * <p>Calls join the caller's transaction if there is one, and see its changes. Consumers hear of a change only after
 * the commit. A refusal is a {@link BelfryException}.
 */
public interface EventAccess {
    /** The bean's name on every server. */
    String JNDI_NAME = "java:global/belfry/EventAccess";

    /**
     * The event with this id; empty if there is none.
     *
     * @throws BelfryException {@code UNAVAILABLE} if the database cannot answer now, so try again later
     */
    Optional<CommonBaseEvent> get(String globalInstanceId);

    /**
     * One page of the events that a query selects, by creation time.
     *
     * @throws BelfryException {@code INVALID} if the selector or the cursor is wrong; {@code NOT_FOUND} if there is no
     *     such group; {@code UNAVAILABLE} if the database cannot answer now, so try again later
     */
    EventPage query(EventQuery query);

    /**
     * The first page of {@link EventQuery#associatedWith}.
     *
     * @throws BelfryException as {@link #query} does
     */
    default EventPage queryByAssociation(String globalInstanceId) {
        return query(EventQuery.all().associatedWith(globalInstanceId));
    }

    /**
     * Whether the query selects any event.
     *
     * @throws BelfryException as {@link #query} does
     */
    boolean exists(EventQuery query);

    /**
     * How many events the query selects, on all its pages.
     *
     * @throws BelfryException as {@link #query} does
     */
    long count(EventQuery query);

    /**
     * Replaces an event by what {@code change} makes of it. The event is locked from before the function runs until the
     * transaction ends, so concurrent updates take turns and none is lost. A change that alters nothing notifies no
     * one.
     *
     * @return the event as stored, with its new revision; empty if there is no such event
     * @throws BelfryException {@code INVALID} if the function returns null, changes the id or breaks a definition that
     *     refuses; {@code TOO_LARGE} past a limit; {@code UNAVAILABLE} if the database cannot take the change now, so
     *     repeat the transaction later
     */
    Optional<CommonBaseEvent> update(String globalInstanceId, UnaryOperator<CommonBaseEvent> change);

    /**
     * Stores an event, or replaces the stored one with its id. The same content again notifies no one. Without a
     * creation time of its own, it keeps the stored one's.
     *
     * @return the event as stored, with its revision; empty if it is new and the sink's filter drops it
     * @throws BelfryException {@code INVALID} if the event has no id or breaks its definition, or {@code TOO_LARGE}: do
     *     not retry. {@code UNAVAILABLE}: retry the transaction.
     * @throws UnsupportedOperationException only in an implementation of your own that was written before this method
     * @since 1.1.0
     */
    default Optional<CommonBaseEvent> put(CommonBaseEvent event) {
        throw new UnsupportedOperationException(getClass().getName() + " does not implement put");
    }

    /**
     * Removes an event, and says whether there was one.
     *
     * @throws BelfryException {@code UNAVAILABLE} if the database cannot take the change now, so repeat the transaction
     *     later
     */
    boolean remove(String globalInstanceId);

    /**
     * Removes every event that the query selects, and says how many. Without a caller's transaction it commits batch by
     * batch. A query that sets no condition is refused: that is {@link #purgeEverything}.
     *
     * @param notify whether to send REMOVE notifications; without them, consumers keep the events
     * @throws BelfryException {@code INVALID} if the query sets no condition or its selector is wrong; {@code
     *     NOT_FOUND} if there is no such group; {@code UNAVAILABLE} if the database cannot take it now. Batches that
     *     have committed stay removed, and the same call removes the rest.
     */
    long purge(EventQuery query, boolean notify);

    /**
     * Purges with REMOVE notifications.
     *
     * @throws BelfryException as {@link #purge(EventQuery, boolean)} does
     */
    default long purge(EventQuery query) {
        return purge(query, true);
    }

    /**
     * Removes all events, in the manner of {@link #purge(EventQuery, boolean)}.
     *
     * @throws BelfryException {@code UNAVAILABLE} if the database cannot take it now; the same call later removes the
     *     rest
     */
    long purgeEverything(boolean notify);
}
