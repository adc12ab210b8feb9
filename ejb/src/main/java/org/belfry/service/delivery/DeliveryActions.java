package org.belfry.service.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.lifecycle.Brokers;
import org.belfry.service.platform.text.Names;

/** Retries or discards one delivery, and has that audited. */
@ApplicationScoped
public class DeliveryActions {
    /** The broker keeps nothing of a deleted message, and a trace would take it for consumed. */
    private static final String RECORD_PORT_DISCARD = """
            insert into belfry_delivery (subscription_id, epoch, event_id, notification_id, type, revision, state, created_at, finished_at)
            values (?, -1, ?, ?, ?, ?, 'discarded', ?, ?) on conflict do nothing""";

    @Inject
    Database database;

    @Inject
    LockQueue lockQueue;

    @Inject
    SubscriptionTargets targets;

    @Inject
    EventOrder order;

    @Inject
    DeliveryLeases leases;

    @Inject
    DeliveryScheduler scheduler;

    @Inject
    PortResends ports;

    @Inject
    Clock clock;

    @Inject
    Event<AdminChange> changes;

    /** Makes a dead letter pending again, ahead of later ones of its event or key. A waiting retry is made due now. */
    public void retry(Caller caller, String subscription, String id) {
        SubscriptionTarget target = targets.require(caller.owner(), subscription);
        if (target.isPort()) {
            PortDelivery found = inPort(target, id);
            if (found.state() == DeliveryState.PENDING) {
                throw conflict("The delivery is in the port already, and waits for its consumer");
            }
            ports.retry(Brokers.running(), found, () -> auditRetry(caller, subscription, found.delivery()));
            return;
        }
        change(target, id, stored -> {
            makeDue(target, stored);
            leases.endPause(target.owner(), subscription);
            auditRetry(caller, subscription, stored.delivery());
        });
    }

    /** Gives up a pending or dead delivery, so that the next of its event or ordering key can go. */
    public void discard(Caller caller, String subscription, String id) {
        SubscriptionTarget target = targets.require(caller.owner(), subscription);
        Instant now = clock.instant();
        if (target.isPort()) {
            PortDelivery found = inPort(target, id);
            Delivery delivery = found.delivery();
            ports.discard(Brokers.running(), found, () -> {
                database.update(
                        RECORD_PORT_DISCARD,
                        target.id(),
                        delivery.globalInstanceId(),
                        id,
                        delivery.type(),
                        delivery.revision(),
                        delivery.createdAt(),
                        now);
                auditDiscard(caller, subscription, delivery);
            });
            return;
        }
        change(target, id, stored -> {
            database.update(
                    "update belfry_delivery set state = 'discarded', body = null, due_at = null, finished_at = ? where id = ?",
                    now,
                    stored.row());
            order.advance(target.id(), List.of(stored.keys()), now);
            auditDiscard(caller, subscription, stored.delivery());
        });
    }

    static PortDelivery inPort(SubscriptionTarget port, String id) {
        return PortDelivery.find(Brokers.running(), port.owner(), port.name(), id)
                .orElseThrow(() -> Names.notFound("delivery", id));
    }

    static BelfryException superseded(Delivery delivery) {
        return conflict("The delivery is superseded: the subscription has had a later notification of the event '"
                + delivery.globalInstanceId() + "', which this one would overwrite");
    }

    private void makeDue(SubscriptionTarget target, StoredDelivery stored) {
        Delivery delivery = stored.delivery();
        Instant now = clock.instant();
        if (delivery.superseded()) {
            throw superseded(delivery);
        }
        if (delivery.state() == DeliveryState.DEAD) {
            database.update(
                    "update belfry_delivery set state = 'pending', failures = 0, finished_at = null where id = ?",
                    stored.row());
            order.restart(target.id(), List.of(stored.keys()), now);
        } else if (delivery.nextAttemptAt() == null) {
            throw conflict(
                    "The delivery waits for an earlier one of its event or ordering key. Retry or discard that one");
        } else {
            database.update("update belfry_delivery set due_at = least(due_at, ?) where id = ?", now, stored.row());
        }
    }

    private void change(SubscriptionTarget target, String id, Consumer<StoredDelivery> edit) {
        lockQueue.inTransaction(target.owner(), "deliveries " + target.id(), () -> {
            if (!order.lock(target.id())) {
                throw Names.notFound("subscription", target.name());
            }
            StoredDelivery stored = StoredDelivery.require(database, target, id);
            if (stored.delivery().state() == DeliveryState.DELIVERED) {
                throw conflict("The notification has been delivered. A replay sends it again");
            }
            edit.accept(stored);
            return true;
        });
        scheduler.wake(target.id());
    }

    private void auditRetry(Caller caller, String subscription, Delivery delivery) {
        changes.fire(
                new AdminChange(caller, caller.owner(), "retry", delivery.id(), null, audited(subscription, delivery)));
    }

    private void auditDiscard(Caller caller, String subscription, Delivery delivery) {
        changes.fire(new AdminChange(
                caller, caller.owner(), "delivery", delivery.id(), audited(subscription, delivery), null));
    }

    /** Without the attempts, since consumers can read the audit trail. */
    private static Map<String, Object> audited(String subscription, Delivery delivery) {
        return Map.of(
                "subscription", subscription,
                "type", delivery.type(),
                "globalInstanceId", delivery.globalInstanceId(),
                "revision", delivery.revision(),
                "state", delivery.state().toString());
    }

    private static BelfryException conflict(String reason) {
        return new BelfryException(Reason.CONFLICT, reason);
    }
}
