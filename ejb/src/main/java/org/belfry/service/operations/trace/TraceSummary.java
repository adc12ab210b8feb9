package org.belfry.service.operations.trace;

import java.util.List;
import java.util.Optional;
import org.belfry.service.delivery.Attempt;
import org.belfry.service.delivery.Delivery;
import org.belfry.service.delivery.DeliveryState;
import org.belfry.service.routing.journal.Notification;

/** Says in a line how an event stands with a subscription that it matches. */
final class TraceSummary {
    private TraceSummary() {}

    /** {@code journaled} is whether the journal still has any change of the event. The notifications include those that were skipped. */
    static String of(
            TracedSubscription subscription,
            boolean journaled,
            List<Notification> notifications,
            List<Delivery> deliveries) {
        String standing = deliveries.stream()
                .filter(delivery -> delivery.state() == DeliveryState.PENDING
                        || (delivery.state() == DeliveryState.DEAD && !delivery.superseded()))
                .findFirst()
                .map(delivery -> unfinished(delivery)
                        + (subscription.receiverDown() && delivery.state() == DeliveryState.PENDING
                                ? ". The receiver is down, and gets only probes"
                                : ""))
                .orElseGet(() -> withoutOpenDelivery(subscription, journaled, notifications, deliveries));
        if (subscription.enabled()) {
            return standing;
        }
        return "The subscription is disabled"
                + (subscription.disabledReason() == null ? "" : " (" + subscription.disabledReason() + ")") + ". "
                + standing;
    }

    private static String unfinished(Delivery delivery) {
        List<Attempt> attempts = delivery.attempts();
        String error =
                attempts.isEmpty() ? null : attempts.get(attempts.size() - 1).error();
        return "The " + delivery.type() + " of revision " + delivery.revision()
                + (delivery.state() == DeliveryState.DEAD ? " is a dead letter" : " is pending")
                + (error == null ? "" : ": " + error);
    }

    private static String withoutOpenDelivery(
            TracedSubscription subscription,
            boolean journaled,
            List<Notification> notifications,
            List<Delivery> deliveries) {
        if (notifications.isEmpty()) {
            if (deliveries.stream().anyMatch(delivery -> delivery.state() != DeliveryState.DISCARDED)) {
                return "Delivered";
            }
            return journaled
                    ? "The event has not changed since the subscription was made, which was without backfill"
                    : "The event's last change is older than the journal that is kept";
        }
        Notification last = notifications.get(notifications.size() - 1);
        Optional<String> skipped = last.skipReason();
        if (skipped.isPresent()) {
            return "The " + last.type() + " of revision " + last.entry().revision() + " was not sent: " + skipped.get();
        }
        List<DeliveryState> states = deliveries.stream()
                .filter(delivery -> delivery.id().equals(last.id()))
                .map(Delivery::state)
                .toList();
        if (!states.isEmpty()) {
            return states.stream().allMatch(DeliveryState.DISCARDED::equals)
                    ? "The " + last.type() + " of revision " + last.entry().revision()
                            + " was discarded by an administrator"
                    : "Delivered";
        }
        if (last.entry().position() > subscription.sent()) {
            return "The " + last.type() + " has yet to be sent" + (subscription.isPort() ? " to the broker" : "");
        }
        return subscription.isPort()
                ? "The " + last.type() + " was sent to the broker, which is away or holds too much to be searched"
                : "The " + last.type() + " was passed on for delivery, and its record has been pruned";
    }
}
