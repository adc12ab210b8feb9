package org.belfry.service.delivery;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.belfry.service.access.Caller;
import org.belfry.service.delivery.target.Courier;
import org.belfry.service.delivery.target.CourierType;
import org.belfry.service.delivery.target.Notice;
import org.belfry.service.delivery.target.Outcome;
import org.belfry.service.delivery.target.Outcome.Verdict;
import org.belfry.service.routing.subscription.ListenerPortType;
import org.jspecify.annotations.Nullable;

/** Tries targets with sample notifications. Nothing is stored, retried or disabled. */
@ApplicationScoped
public class Trials {
    /** For each owner, since a test keeps one of the server's request threads while it waits. */
    private static final int MOST_AT_ONCE = 8;

    private final Map<String, Semaphore> running = new ConcurrentHashMap<>();

    @Inject
    Recipients recipients;

    @Inject
    Outlets outlets;

    @Inject
    Clock clock;

    /** How a test went. For a listener port, it is delivered once it is in the port's queue. */
    public record Tested(
            String id, boolean delivered, @JsonUnwrapped Attempt attempt) {}

    /** Sends a sample now, even if the subscription is disabled, and waits for the outcome. */
    public Tested test(Caller caller, String subscription, Sample sample) {
        Recipient recipient = recipients.require(caller.owner(), subscription);
        Instant started = clock.instant();
        ObjectNode notification = sample.notification(caller, recipient.group(), started);
        String json = Json.write(notification);
        Outcome outcome;
        if (recipient.isPort()) {
            boolean batched = ListenerPortType.batch(recipient.target()) > 1;
            new PortQueues(caller.owner(), subscription).send(batched ? "[" + json + "]" : json);
            outcome = Outcome.of(Verdict.DELIVERED, null);
        } else {
            outcome = send(recipient, type(caller, recipient.type()), json);
        }
        return new Tested(
                notification.path("id").asText(), outcome.delivered(), Attempt.of(outcome, started, clock.instant()));
    }

    /**
     * What a target would be sent. The subscription need not exist if a target is given; where it does, it lends its
     * group and the secrets that the target has masked.
     */
    public ObjectNode preview(Caller caller, String subscription, @Nullable ObjectNode target, Sample sample) {
        Optional<Recipient> saved = recipients.find(caller.owner(), subscription);
        ObjectNode stored = target != null
                ? target
                : recipients.require(caller.owner(), subscription).target();
        CourierType type = type(caller, stored.path("type").asText());
        if (target != null) {
            stored = type.accept(
                    target,
                    saved.filter(same -> same.type().equals(type.name()))
                            .map(Recipient::target)
                            .orElse(null));
        }
        String group = saved.map(Recipient::group).orElse("all");
        Notice notice = Notice.parse(Json.write(sample.notification(caller, group, clock.instant())));
        try (Courier courier = type.open(caller.owner(), subscription, stored)) {
            return courier.preview(notice).set("notification", notice.notification());
        }
    }

    private Outcome send(Recipient recipient, CourierType type, String notification) {
        Semaphore slots = running.computeIfAbsent(recipient.owner(), owner -> new Semaphore(MOST_AT_ONCE));
        if (!slots.tryAcquire()) {
            throw new BelfryException(Reason.UNAVAILABLE, MOST_AT_ONCE + " tests are waiting for an answer already");
        }
        try (Outlet outlet = new Outlet(recipient, type)) {
            return outlet.send(notification);
        } finally {
            slots.release();
        }
    }

    private CourierType type(Caller caller, String name) {
        CourierType type = outlets.type(name)
                .orElseThrow(() -> new BelfryException(Reason.INVALID, "target.type must be webhook, shell or log"));
        caller.require(type.requiredRole());
        return type;
    }
}
