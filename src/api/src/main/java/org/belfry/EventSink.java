package org.belfry;

import java.util.List;

/**
 * Publishes events. Inject it with {@code @Inject}, or with {@code @EJB(lookup = EventSink.JNDI_NAME)}. If the
 * application has its own CDI bean of this type, {@code @Inject} gives that one.
 *
 * <p>An event is stored, and its notifications are sent, if and only if the transaction that published it commits.
 * Publishing an event that is already stored with the same content succeeds and notifies no one. A refusal is a {@link
 * BelfryException}, and nothing of a refused call is stored.
 *
 * <p>After {@code UNAVAILABLE}, repeat the whole transaction. If the connection is lost during the commit, the container
 * throws its own exception and the outcome is unknown. Give events their own ids, and a repeat is safe then too.
 */
public interface EventSink {
    /** The sink's name on every server. */
    String JNDI_NAME = "java:global/belfry/EventSink";

    /**
     * Publishes in the caller's transaction, or in a new one if there is none, and returns the event's id.
     *
     * @throws BelfryException {@code INVALID} if the event is null or breaks a definition that refuses; {@code
     *     TOO_LARGE} past a limit; {@code CONFLICT} if another event has its id; {@code UNAVAILABLE} if the database
     *     cannot take it now. Only the last is worth trying again.
     */
    String publish(CommonBaseEvent event);

    /**
     * Publishes all or none in the caller's transaction, or in a new one if there is none, and returns their ids.
     *
     * @throws BelfryException {@code INVALID} if an event is null or breaks a definition that refuses; {@code
     *     TOO_LARGE} past a limit; {@code CONFLICT} if another event has its id; {@code UNAVAILABLE} if the database
     *     cannot take it now. Only the last is worth trying again.
     */
    List<String> publish(List<CommonBaseEvent> events);

    /**
     * Publishes and commits at once, whatever becomes of the caller's transaction. Suits recording a failure.
     *
     * @throws BelfryException as {@link #publish(CommonBaseEvent)} does
     */
    String publishInNewTransaction(CommonBaseEvent event);

    /**
     * Publishes all or none and commits at once, whatever becomes of the caller's transaction.
     *
     * @throws BelfryException as {@link #publish(List)} does
     */
    List<String> publishInNewTransaction(List<CommonBaseEvent> events);
}
