package org.belfry.service.operations.setback;

import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Json;
import org.belfry.service.routing.journal.Checkpoint;

/**
 * A CDI event: this node has found that an owner's journal lost entries which it once had.
 *
 * @param lostStamp the highest stamp known to be lost
 */
public record Setback(String owner, long lostStamp) {
    private static final int CRITICAL = 50;

    /** The announcement. The stamp lies between all that came before it and all that will follow. */
    CommonBaseEvent toEvent(long dividingStamp) {
        String order = Checkpoint.order(dividingStamp);
        return CommonBaseEvent.builder()
                .extensionName("belfry.database.setback")
                .severity(CRITICAL)
                .msg(
                        "The database was set back, and has lost changes that consumers may hold. Each consumer should forget the"
                                + " events whose last notification has an order below " + order
                                + ", ignore such notifications, and ask for a backfill. A feed's reader starts again with a new"
                                + " cursor and a query. Publishers should repeat their recent changes, and administrators theirs")
                .data(Json.object().put("order", order))
                .build();
    }
}
