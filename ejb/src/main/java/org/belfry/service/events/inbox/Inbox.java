package org.belfry.service.events.inbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.format.Batch;
import org.belfry.format.EventReader;
import org.belfry.internal.link.Addresses;
import org.belfry.service.access.Caller;
import org.belfry.service.access.TraceContext;
import org.belfry.service.access.owner.Owners;
import org.belfry.service.events.store.AdmissionControl;
import org.belfry.service.events.store.Publisher;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Ids;
import org.belfry.service.platform.text.Names;

/**
 * Publishes a message's events, or parks it with the reason. A receipt in the same transaction makes a redelivery
 * harmless, without a transaction that spans the broker.
 */
@ApplicationScoped
public class Inbox {
    private static final Logger LOG = Logger.getLogger(Inbox.class.getName());

    @Inject
    Database database;

    @Inject
    Publisher publisher;

    @Inject
    AdmissionControl admissionControl;

    @Inject
    Owners owners;

    @Inject
    ParkedMessages parked;

    @Inject
    Clock clock;

    /** Publishes a parked message after all, and takes it off the list. It stays if it is refused again. */
    public Publisher.Receipt retry(String owner, String id) {
        return database.inTransaction(() -> publish(parked.take(owner, id)));
    }

    /** Deletes up to {@code limit} receipts, and says how many. A message that comes again after that is taken anew. */
    public int pruneReceipts(Instant receivedBefore, int limit) {
        return database.update(
                "delete from belfry_inbox_receipt where ctid = any (array(select ctid from belfry_inbox_receipt where received_at < ? limit ?))",
                receivedBefore,
                limit);
    }

    void take(InboxMessage message) {
        boolean owned = message.owner().equals(Addresses.DEFAULT_OWNER)
                || owners.find(message.owner()).isPresent();
        try {
            if (!owned) {
                throw Names.notFound("owner", message.owner());
            }
            once(message, () -> publish(message));
        } catch (RuntimeException e) {
            if (!(e instanceof BelfryException refusal)) {
                LOG.log(Level.SEVERE, "An inbox message failed unexpectedly; it is parked", e);
            } else if (refusal.getReason() == Reason.UNAVAILABLE) {
                throw e;
            }
            String reason =
                    e instanceof BelfryException ? String.valueOf(e.getMessage()) : "An internal error; see the log";
            once(message, () -> parked.add(owned ? message.owner() : Addresses.DEFAULT_OWNER, message, reason));
        }
    }

    private Publisher.Receipt publish(InboxMessage message) {
        EventReader reader = new EventReader(admissionControl.limits());
        Batch batch = switch (message.form()) {
            case TEXT ->
                reader.read(new String(message.body(), UTF_8), message.contentType(), message.headers(), false);
            case BYTES ->
                reader.read(new ByteArrayInputStream(message.body()), message.contentType(), message.headers(), false);
            case OTHER ->
                throw new BelfryException(Reason.UNSUPPORTED_FORMAT, "The inbox takes text and bytes messages");
        };
        if (batch.cutShort()) {
            // REST only warns of this, but the inbox has no reply in which to warn.
            throw new BelfryException(Reason.INVALID, "The message stops in the middle of an element");
        }
        Caller caller = Caller.trusted(message.owner(), "inbox")
                .traced(
                        message.headers().get("x-request-id"),
                        TraceContext.of(
                                message.headers().get("traceparent"),
                                message.headers().get("tracestate")));
        return publisher.publish(caller, batch.events());
    }

    private void once(InboxMessage message, Runnable work) {
        database.transact(() -> {
            if (message.messageId() == null || isFirstReceipt(message)) {
                work.run();
            }
        });
    }

    private boolean isFirstReceipt(InboxMessage message) {
        String sender = message.owner() + " " + message.messageId() + " ";
        return database.update(
                        "insert into belfry_inbox_receipt values (decode(?, 'hex'), ?) on conflict do nothing",
                        Ids.digest(sender.getBytes(UTF_8), message.body()),
                        clock.instant())
                > 0;
    }
}
