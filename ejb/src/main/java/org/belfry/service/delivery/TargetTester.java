package org.belfry.service.delivery;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.belfry.service.access.Caller;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.SenderType;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.subscription.ListenerPortType;
import org.belfry.service.routing.subscription.Subscription;
import org.belfry.service.routing.subscription.Subscriptions;
import org.jspecify.annotations.Nullable;

/** Tries targets with sample notifications. Nothing is stored, retried or disabled. */
@ApplicationScoped
public class TargetTester {
    /** For each owner, since a test keeps one of the server's request threads while it waits. */
    private static final int MOST_AT_ONCE = 8;

    private final Map<String, Semaphore> running = new ConcurrentHashMap<>();

    @Inject
    SubscriptionTargets targets;

    @Inject
    TargetConnections connections;

    @Inject
    Subscriptions subscriptions;

    @Inject
    Clock clock;

    /** How a test went. For a listener port, it is delivered once it is in the port's queue. */
    public record Tested(
            String id, boolean delivered, @JsonUnwrapped Attempt attempt) {}

    /** Sends a sample now, even if the subscription is disabled, and waits for the outcome. */
    public Tested test(Caller caller, String subscription, SampleNotification sample) {
        SubscriptionTarget saved = targets.require(caller.owner(), subscription);
        Instant started = clock.instant();
        ObjectNode notification = sample.notification(caller, saved.group(), started);
        boolean sendPrevious = sendsPrevious(saved);
        AttemptOutcome outcome;
        if (saved.isPort()) {
            String json = Json.write(sendPrevious ? notification : notification.without("previous"));
            boolean batched = ListenerPortType.batch(saved.fields()) > 1;
            new PortQueues(caller.owner(), subscription).send(batched ? "[" + json + "]" : json);
            outcome = AttemptOutcome.of(Verdict.DELIVERED, null);
        } else {
            outcome = send(saved, type(caller, saved.type()), forSender(notification, sendPrevious));
        }
        return new Tested(
                notification.path("id").asText(), outcome.delivered(), Attempt.of(outcome, started, clock.instant()));
    }

    /**
     * What a target would be sent. The subscription need not exist if a target is given; where it does, it lends its
     * group, unless one is chosen, and the secrets that the target has masked.
     */
    public ObjectNode preview(
            Caller caller,
            String subscription,
            @Nullable ObjectNode target,
            @Nullable String chosenGroup,
            SampleNotification sample) {
        Optional<SubscriptionTarget> saved = targets.find(caller.owner(), subscription);
        ObjectNode stored = target != null
                ? target
                : targets.require(caller.owner(), subscription).fields();
        SenderType type = type(caller, stored.path("type").asText());
        if (target != null) {
            stored = type.accept(
                    target,
                    saved.filter(same -> same.type().equals(type.name()))
                            .map(SubscriptionTarget::fields)
                            .orElse(null));
        }
        String group = Objects.requireNonNullElse(
                chosenGroup, saved.map(SubscriptionTarget::group).orElse("all"));
        ParsedNotification parsed = ParsedNotification.parse(forSender(
                sample.notification(caller, group, clock.instant()),
                saved.filter(this::sendsPrevious).isPresent()));
        try (Sender sender = type.open(caller.owner(), subscription, stored)) {
            return sender.preview(parsed).set("notification", parsed.notification());
        }
    }

    private boolean sendsPrevious(SubscriptionTarget saved) {
        return subscriptions
                .find(saved.owner(), saved.name())
                .map(Subscription::previous)
                .orElse(false);
    }

    private static String forSender(ObjectNode notification, boolean sendPrevious) {
        return Json.write(sendPrevious ? notification.put(Notification.SEND_PREVIOUS, true) : notification);
    }

    private AttemptOutcome send(SubscriptionTarget saved, SenderType type, String notification) {
        Semaphore slots = running.computeIfAbsent(saved.owner(), owner -> new Semaphore(MOST_AT_ONCE));
        if (!slots.tryAcquire()) {
            throw new BelfryException(Reason.UNAVAILABLE, MOST_AT_ONCE + " tests are waiting for an answer already");
        }
        try (TargetConnection connection = new TargetConnection(saved, type)) {
            return connection.send(notification, LeaseCheck.NONE);
        } finally {
            slots.release();
        }
    }

    private SenderType type(Caller caller, String name) {
        SenderType type = connections
                .type(name)
                .orElseThrow(() -> new BelfryException(Reason.INVALID, "target.type must be webhook, shell or log"));
        caller.require(type.requiredRole());
        return type;
    }
}
