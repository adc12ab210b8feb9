package org.belfry.service.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.change.NotificationType;
import org.belfry.internal.helper.NotificationOrder;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.service.events.store.Queries;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.journal.NotificationOptions;
import org.belfry.service.routing.journal.RelayCursors;
import org.belfry.service.routing.journal.View;
import org.belfry.service.routing.reconcile.Reconciler;
import org.belfry.service.routing.subscription.ListenerPortType;

/**
 * Sends a listener port notifications that it has had before: retried dead letters, and repeats after a late delivery.
 * Only an event's latest notification may go, and the owner's journal is locked meanwhile so that it stays the latest.
 */
@Dependent
public final class PortResends {
    private static final Logger LOG = Logger.getLogger(PortResends.class.getName());
    private static final int DEAD_LETTERS_AT_ONCE = 100;

    private static final String PORT = "select view, target, sent from " + RelayCursors.SUBSCRIPTIONS
            + " s where owner = ? and name = ? and target_type = ?";

    private final Database database;
    private final Reconciler reconciler;
    private final Journal journal;
    private final Queries queries;

    /** The broker has had the port's notifications up to the position {@code sent}. */
    private record Port(String owner, View view, boolean batched, long sent) {}

    @Inject
    public PortResends(Database database, Reconciler reconciler, Journal journal, Queries queries) {
        this.database = database;
        this.reconciler = reconciler;
        this.journal = journal;
        this.queries = queries;
    }

    /** Puts the dead letters back, discards those that are superseded, and says how many notifications went back. */
    public long retry(Broker broker, String owner, String name) {
        AtomicLong retried = new AtomicLong();
        AtomicLong discarded = new AtomicLong();
        // Bounded by the present count, or a consumer that fails at once could keep this going for ever.
        long left = broker.depth(Addresses.deadLetters(owner, name));
        while (left > 0) {
            int limit = (int) Math.min(left, DEAD_LETTERS_AT_ONCE);
            int taken = reconciler.locked(
                    owner,
                    () -> find(owner, name)
                            .map(port -> broker.retryDeadLetters(owner, name, limit, body -> {
                                List<RawNotification> all = RawNotification.allIn(body);
                                List<String> kept = all.stream()
                                        .filter(one -> !isSuperseded(
                                                port, one.id(), one.type(), one.eventId(), one.revision()))
                                        .map(RawNotification::json)
                                        .toList();
                                retried.addAndGet(kept.size());
                                discarded.addAndGet(all.size() - kept.size());
                                return kept.isEmpty()
                                        ? Optional.empty()
                                        : Optional.of(body.startsWith("[") ? array(kept) : body);
                            }))
                            .orElse(0));
            left = taken == 0 ? 0 : left - taken;
        }
        if (discarded.get() > 0) {
            LOG.info(() -> "The retry of " + Addresses.port(owner, name) + " discarded " + discarded
                    + " superseded dead letters");
        }
        return retried.get();
    }

    /** Puts one dead letter back, unless it is superseded. {@code alongside} runs in the same database transaction. */
    void retry(Broker broker, PortDelivery dead, Runnable alongside) {
        reconciler.locked(dead.owner(), () -> {
            if (superseded(dead.owner(), dead.port()).test(dead.delivery())) {
                throw DeliveryActions.superseded(dead.delivery());
            }
            alongside.run();
            database.keepAlive();
            dead.moveToPort(broker);
            return true;
        });
    }

    /** Deletes one notification. It takes the lock too, so that two edits of one batch cannot both copy the rest. */
    void discard(Broker broker, PortDelivery delivery, Runnable alongside) {
        reconciler.locked(delivery.owner(), () -> {
            alongside.run();
            database.keepAlive();
            delivery.delete(broker);
            return true;
        });
    }

    /** For each event in the message, sends its latest notification again, unless the message holds it. */
    public void repeatLatest(Broker broker, String owner, String name, String message) {
        Map<String, String> lastIds = new LinkedHashMap<>();
        RawNotification.allIn(message).forEach(one -> lastIds.put(one.eventId(), one.id()));
        reconciler.locked(owner, () -> {
            List<Outgoing> repeats = new ArrayList<>();
            find(owner, name)
                    .ifPresent(port -> lastIds.forEach((eventId, id) -> latest(port, eventId)
                            .filter(latest -> !latest.id().equals(id))
                            .ifPresent(latest -> repeats.add(repeatOf(latest, port, Addresses.port(owner, name))))));
            database.keepAlive();
            broker.send(repeats);
            return true;
        });
    }

    private static Outgoing repeatOf(Notification latest, Port port, String address) {
        if (latest.entry().position() > port.sent()) {
            throw new BelfryException(Reason.UNAVAILABLE, "A repeat must not overtake what is still to be sent");
        }
        return port.batched()
                ? new Outgoing(
                        address,
                        array(List.of(latest.toJson())),
                        null,
                        port.view().key(),
                        Map.of())
                : new Outgoing(address, latest.toJson(), null, latest.messageGroup(), Map.of());
    }

    /** Tells which of a port's dead letters a retry would discard. */
    Predicate<Delivery> superseded(String owner, String name) {
        Port port = find(owner, name).orElse(null);
        return dead ->
                port != null && isSuperseded(port, dead.id(), dead.type(), dead.globalInstanceId(), dead.revision());
    }

    /** Where the journal no longer has the event's notifications, the stored event decides. */
    private boolean isSuperseded(Port port, String id, String type, String eventId, long revision) {
        Optional<Notification> latest = latest(port, eventId);
        if (latest.isPresent()) {
            return NotificationOrder.derive(latest.get().id(), 0).compareTo(NotificationOrder.derive(id, revision)) > 0;
        }
        Optional<CommonBaseEvent> member =
                queries.get(port.owner(), eventId).filter(port.view().current().membership());
        // A change that the subscription was not told of supersedes nothing.
        NotificationOptions options = port.view().current().options();
        if (type.equals(NotificationType.REMOVE.name())) {
            return member.isPresent() && options.sends(NotificationType.CREATE);
        }
        return member.map(event -> event.getRevision() != revision && options.sendsEveryUpdate())
                .orElse(options.sends(NotificationType.REMOVE));
    }

    private Optional<Notification> latest(Port port, String eventId) {
        return journal.ofEvent(port.owner(), eventId).stream()
                .flatMap(entry -> port.view().notificationOf(entry).stream())
                .reduce((earlier, later) -> later);
    }

    private Optional<Port> find(String owner, String name) {
        return database.first(
                PORT,
                row -> new Port(
                        owner,
                        Documents.read(row.getString(1), View.class),
                        ListenerPortType.batch(Documents.read(row.getString(2), ObjectNode.class)) > 1,
                        row.getLong(3)),
                owner,
                name,
                ListenerPortType.NAME);
    }

    private static String array(List<String> notifications) {
        return "[" + String.join(",", notifications) + "]";
    }
}
