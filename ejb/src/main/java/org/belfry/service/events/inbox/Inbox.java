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
import org.belfry.service.access.owner.Owners;
import org.belfry.service.events.store.Door;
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
    Door door;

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
                "delete from inbox_receipt where ctid = any (array(select ctid from inbox_receipt where received_at < ? limit ?))",
                receivedBefore,
                limit);
    }

    void take(Letter letter) {
        boolean owned = letter.owner().equals(Addresses.DEFAULT_OWNER)
                || owners.find(letter.owner()).isPresent();
        try {
            if (!owned) {
                throw Names.notFound("owner", letter.owner());
            }
            once(letter, () -> publish(letter));
        } catch (RuntimeException e) {
            if (!(e instanceof BelfryException refusal)) {
                LOG.log(Level.SEVERE, "An inbox message failed unexpectedly; it is parked", e);
            } else if (refusal.getReason() == Reason.UNAVAILABLE) {
                throw e;
            }
            String reason =
                    e instanceof BelfryException ? String.valueOf(e.getMessage()) : "An internal error; see the log";
            once(letter, () -> parked.add(owned ? letter.owner() : Addresses.DEFAULT_OWNER, letter, reason));
        }
    }

    private Publisher.Receipt publish(Letter letter) {
        EventReader reader = new EventReader(door.limits());
        Batch batch = switch (letter.form()) {
            case TEXT -> reader.read(new String(letter.body(), UTF_8), letter.contentType(), letter.headers(), false);
            case BYTES ->
                reader.read(new ByteArrayInputStream(letter.body()), letter.contentType(), letter.headers(), false);
            case OTHER ->
                throw new BelfryException(Reason.UNSUPPORTED_FORMAT, "The inbox takes text and bytes messages");
        };
        Caller caller = Caller.trusted(letter.owner(), "inbox")
                .traced(letter.headers().get("x-request-id"), letter.headers().get("traceparent"));
        return publisher.publish(caller, batch.events());
    }

    private void once(Letter letter, Runnable work) {
        database.transact(() -> {
            if (letter.messageId() == null || isFirstReceipt(letter)) {
                work.run();
            }
        });
    }

    private boolean isFirstReceipt(Letter letter) {
        String sender = letter.owner() + " " + letter.messageId() + " ";
        return database.update(
                        "insert into inbox_receipt values (decode(?, 'hex'), ?) on conflict do nothing",
                        Ids.digest(sender.getBytes(UTF_8), letter.body()),
                        clock.instant())
                > 0;
    }
}
