package org.belfry.service.operations.trace;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.belfry.internal.change.NotificationType;
import org.belfry.internal.selector.Explanation.Term;
import org.belfry.service.delivery.Delivery;

/**
 * What became of an event in each group and subscription. What matches is judged on its latest state,
 * or its last if it was removed, by today's selectors.
 *
 * @param removed the event is known only from the journal
 */
public record Trace(
        String globalInstanceId, long revision, boolean removed, List<Group> groups, List<Subscription> subscriptions) {

    /** {@code failed} has the terms of the selector that were false. */
    public record Group(String name, boolean matched, String reason, List<Term> failed) {}

    /**
     * One subscription's part in it.
     *
     * @param type the target's
     * @param reason where things stand, in a line
     * @param notifications what the kept journal holds for it, by the selectors that it had at the time
     * @param skipped the notifications that its options left out
     */
    public record Subscription(
            String name,
            String group,
            String type,
            boolean enabled,
            boolean matched,
            String reason,
            List<Term> failed,
            List<Notified> notifications,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Skipped> skipped,
            List<Delivery> deliveries) {}

    /** A notification, without its event. */
    public record Notified(String id, NotificationType type, long revision, Instant time) {}

    /** A notification that was not sent, and why. */
    public record Skipped(NotificationType type, long revision, Instant time, String reason) {}
}
