package org.belfry.service.delivery;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.belfry.BelfryException;
import org.belfry.internal.event.Json;
import org.belfry.internal.link.Addresses;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.SenderType;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.journal.Journal;
import org.jspecify.annotations.Nullable;

/** Shows one delivery with its request. Requests are not stored, so that no secret is; they are rendered again. */
@ApplicationScoped
public class DeliveryDetails {
    private static final String UNSENT = "No attempt has been recorded yet. This is what the present target gets.";
    private static final String SAME =
            "Rendered again. The subscription has not changed since the last attempt, so this is that attempt's request.";
    private static final String UNSIGNED =
            " The headers webhook-id and webhook-timestamp, and any signature, are left out.";
    private static final String CHANGED = "The subscription has changed since the last attempt, whose request may have"
            + " been different. This is what the present target gets.";
    private static final String UNKNOWN =
            "It is not known whether this request was sent. This is what the present target gets.";

    @Inject
    Database database;

    @Inject
    SubscriptionTargets targets;

    @Inject
    TargetConnections connections;

    @Inject
    PortResends ports;

    @Inject
    Journal journal;

    /**
     * A delivery with what its target is sent.
     *
     * @param requestNote where the request comes from, or why there is none
     * @param requestMayDiffer the last attempt may have sent another request than this one
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Shown(
            @JsonUnwrapped Delivery delivery,
            @Nullable ObjectNode request,
            String requestNote,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean requestMayDiffer) {
        Shown(Delivery delivery, @Nullable ObjectNode request, String requestNote) {
            this(delivery, request, requestNote, false);
        }
    }

    public Shown show(String owner, String subscription, String id) {
        SubscriptionTarget target = targets.require(owner, subscription);
        if (target.isPort()) {
            return inPort(DeliveryActions.inPort(target, id));
        }
        StoredDelivery stored = StoredDelivery.require(database, target, id);
        Delivery delivery = stored.delivery();
        return Optional.ofNullable(stored.body())
                .or(() -> fromJournal(target, delivery))
                .map(notification -> rendered(target, stored, notification))
                .orElseGet(() -> new Shown(delivery, null, "The journal no longer has this notification."));
    }

    private Shown inPort(PortDelivery found) {
        Delivery delivery = found.delivery();
        boolean superseded = found.state() == DeliveryState.DEAD
                && ports.superseded(found.owner(), found.port()).test(delivery);
        return new Shown(
                superseded ? delivery.asSuperseded() : delivery,
                Json.object()
                        .put("queue", Addresses.port(found.owner(), found.port()))
                        .put("body", found.notification().json()),
                "The notification as the broker holds it.");
    }

    private Shown rendered(SubscriptionTarget target, StoredDelivery stored, String notification) {
        Delivery delivery = stored.delivery();
        SenderType type = connections.type(target.type()).orElseThrow();
        try (Sender sender = type.open(target.owner(), target.name(), target.fields())) {
            ObjectNode request = sender.preview(ParsedNotification.parse(notification));
            Long attempted = stored.attemptedVersion();
            if (delivery.attempts().isEmpty()) {
                return new Shown(delivery, request, UNSENT);
            }
            if (attempted != null && attempted == target.version()) {
                return new Shown(delivery, request, request.has("headers") ? SAME + UNSIGNED : SAME);
            }
            return new Shown(delivery, request, attempted == null ? UNKNOWN : CHANGED, true);
        } catch (BelfryException e) {
            return new Shown(delivery, null, "The present target cannot make a request of it: " + e.getMessage());
        }
    }

    private Optional<String> fromJournal(SubscriptionTarget target, Delivery delivery) {
        return target.notificationsOf(delivery.globalInstanceId(), database, journal).stream()
                .filter(notification -> notification.id().equals(delivery.id()))
                .findFirst()
                .map(notification -> notification.toJson(true));
    }
}
