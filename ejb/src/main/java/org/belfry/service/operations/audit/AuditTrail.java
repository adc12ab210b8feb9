package org.belfry.service.operations.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import org.belfry.AuditEvents;
import org.belfry.CommonBaseEvent;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.events.store.Publisher;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.subscription.Subscription;
import org.jspecify.annotations.Nullable;

/** Publishes each administrative change as an event of its owner, in the transaction that makes the change. */
@ApplicationScoped
public class AuditTrail {
    private static final int WARNING = 30;

    @Inject
    Publisher publisher;

    void record(@Observes AdminChange change) {
        Caller caller = change.caller();
        publisher.announce(
                Caller.trusted(change.owner(), caller.name()).traced(caller.requestId(), caller.trace()),
                eventOf(change));
    }

    private static CommonBaseEvent eventOf(AdminChange change) {
        // A token's name is private to its owner, so another owner learns only that a superadmin acted.
        String principal =
                change.caller().owner().equals(change.owner()) ? change.caller().name() : "superadmin";
        AuditEvents audit = AuditEvents.by(principal).forOwner(change.owner());
        String type = "belfry." + change.kind();
        if (change.before() == null) {
            return withoutSeverity(audit.created(type, change.name(), tree(change.after())));
        }
        if (change.after() == null) {
            return withoutSeverity(audit.deleted(type, change.name(), tree(change.before())));
        }
        CommonBaseEvent event = audit.modified(type, change.name(), tree(change.before()), tree(change.after()));
        if (change.before() instanceof Subscription before
                && change.after() instanceof Subscription after
                && before.disabledReason() == null
                && after.disabledReason() != null) {
            return event.toBuilder()
                    .severity(WARNING)
                    .msg("Belfry disabled the subscription " + change.name() + ": " + after.disabledReason())
                    .build();
        }
        return withoutSeverity(event);
    }

    /** So that a group or a purge of events with a low severity does not select the audit trail. */
    private static CommonBaseEvent withoutSeverity(CommonBaseEvent event) {
        return event.toBuilder().severity(null).build();
    }

    private static @Nullable Object tree(@Nullable Object state) {
        if (state == null) {
            return null;
        }
        JsonNode tree = Documents.MAPPER.valueToTree(state);
        if (state instanceof Subscription && tree.get("target") instanceof ObjectNode target) {
            ((ObjectNode) tree).set("target", TargetRedactor.redact(target));
        }
        return tree;
    }
}
