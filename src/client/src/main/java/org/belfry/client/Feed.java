package org.belfry.client;

import java.time.Duration;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.EventNotification;
import org.belfry.internal.client.LongPoll;
import org.belfry.internal.event.Json;
import org.belfry.internal.helper.NotificationReader;

/**
 * A reader of a group's notifications: each comes once and in order, across lost connections and restarts
 * of the server. It holds nothing but a cursor, so it needs no closing. For one thread at a time.
 */
public final class Feed {
    /** Starts with the changes that are yet to come. */
    public static final String NOW = "now";

    /** Starts at the oldest notification that the server keeps. */
    public static final String OLDEST = "";

    private final LongPoll poll;

    Feed(LongPoll poll) {
        this.poll = poll;
    }

    /**
     * The next notifications. If there are none yet it waits for them, in whole seconds and for at most a minute. While
     * the server is away it pauses and returns none, so a loop around it outlasts any outage.
     *
     * @throws BelfryException if trying again cannot help: {@code FORBIDDEN} if the token is revoked; {@code NOT_FOUND}
     *     if the group is gone; {@code UNAVAILABLE} if the thread is interrupted; {@code EXPIRED} if the server no
     *     longer keeps what follows the cursor. After the last, follow from {@link #NOW} and query the group.
     */
    public List<EventNotification> poll(Duration wait) {
        return NotificationReader.read(Json.write(poll.next(wait)));
    }

    /** The position after all that was polled. Save it once that is handled, and a later run can go on from it. */
    public String getCursor() {
        return poll.cursor();
    }
}
