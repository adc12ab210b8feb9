package org.belfry.service.routing.subscription;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.platform.text.Names;
import org.belfry.service.platform.text.Selectors;
import org.belfry.service.routing.group.Group;
import org.belfry.service.routing.group.Groups;
import org.belfry.service.routing.journal.NotificationOptions;
import org.belfry.service.routing.reconcile.Reconciler;
import org.belfry.service.routing.subscription.StoredSubscription.Terms;
import org.jspecify.annotations.Nullable;

/** Reads and changes an owner's subscriptions. A disabled one keeps its notifications until it is enabled again. */
@ApplicationScoped
public class Subscriptions {
    private static final String KIND = "subscription";

    @Inject
    Database database;

    @Inject
    SubscriptionRows rows;

    @Inject
    TargetTypes types;

    @Inject
    Groups groups;

    @Inject
    Reconciler reconciler;

    @Inject
    Event<AdminChange> changes;

    public Optional<Subscription> find(String owner, String name) {
        return database.inTransaction(() -> rows.find(owner, name).map(this::shown));
    }

    public Subscription get(String owner, String name) {
        return find(owner, name).orElseThrow(() -> Names.notFound(KIND, name));
    }

    public Page<Subscription> list(String owner, String after, int limit) {
        return database.inTransaction(
                () -> Page.of(rows.after(owner, after, limit + 1), limit, StoredSubscription::name)
                        .map(this::shown));
    }

    public List<Subscription> ofGroup(String owner, String group) {
        return database.inTransaction(
                () -> rows.ofGroup(owner, group).stream().map(this::shown).toList());
    }

    /** Creates or replaces a subscription, and says whether it is new. Turning {@code backfill} on backfills. */
    public boolean put(Caller caller, String name, Subscription given) {
        Names.require(KIND, name);
        Names.requireSame(name, given.name());
        return reconciler.locked(caller.owner(), () -> {
            StoredSubscription stored = rows.find(caller.owner(), name).orElse(null);
            store(caller, name, stored, check(caller, given, stored == null ? null : stored.terms()));
            return stored == null;
        });
    }

    /** Applies an RFC 7386 merge patch to the subscription as it is shown, so the secrets that it does not name stay. */
    public void patch(Caller caller, String name, ObjectNode patch) {
        Documents.bind(patch, Subscription.class); // Refuses a misspelt field, also one that the patch would remove.
        reconciler.locked(caller.owner(), () -> {
            JsonNode present = Documents.MAPPER.valueToTree(get(caller.owner(), name));
            return put(caller, name, Documents.bind(Json.merge(present, patch), Subscription.class));
        });
    }

    /** Disables a subscription, if it exists and is enabled. The reason shows in it, and in the audit event. */
    public void disable(String owner, String name, String reason) {
        reconciler.locked(owner, () -> {
            rows.find(owner, name).filter(stored -> stored.terms().enabled()).ifPresent(stored -> {
                Terms now = stored.terms();
                store(
                        Caller.trusted(owner, "belfry"),
                        name,
                        stored,
                        new Terms(
                                now.group(),
                                now.selector(),
                                now.options(),
                                false,
                                now.backfill(),
                                now.target(),
                                reason));
            });
            return true;
        });
    }

    public void delete(Caller caller, String name) {
        String owner = caller.owner();
        reconciler.change(owner, change -> {
            StoredSubscription stored = rows.get(owner, name);
            caller.require(types.of(stored.terms().target()).requiredRole());
            Subscription before = shown(stored);
            rows.delete(stored);
            if (before.toListenerPort()) {
                database.update("insert into belfry_closed_port values (?, ?, ?)", stored.id(), owner, name);
            }
            changes.fire(new AdminChange(caller, owner, KIND, name, before, null));
        });
    }

    void follow(@Observes Groups.Reselected group) {
        for (StoredSubscription stored : rows.ofGroup(group.owner(), group.group())) {
            stored.apply(stored.terms(), group.selector(), group.change());
        }
    }

    private Terms check(Caller caller, Subscription given, @Nullable Terms stored) {
        ObjectNode target = given.target();
        if (target == null) {
            throw new BelfryException(
                    Reason.INVALID, "A subscription needs a target, such as " + ListenerPortType.target());
        }
        TargetType type = types.of(target);
        caller.require(type.requiredRole());
        if (stored != null && !types.of(stored.target()).name().equals(type.name())) {
            throw new BelfryException(
                    Reason.CONFLICT,
                    "target.type cannot change, as notifications may be waiting for the old target;"
                            + " delete the subscription and make it anew");
        }
        boolean enabled = Objects.requireNonNullElse(given.enabled(), true);
        return new Terms(
                Objects.requireNonNullElse(given.group(), Group.ALL),
                Selectors.storable(given.selector(), stored == null ? null : stored.selector()),
                NotificationOptions.given(given.types(), given.changed(), given.previous()),
                enabled,
                Objects.requireNonNullElse(given.backfill(), false),
                type.accept(target, stored == null ? null : stored.target()),
                enabled || stored == null ? null : stored.disabledReason());
    }

    private void store(Caller caller, String name, @Nullable StoredSubscription stored, Terms wanted) {
        String owner = caller.owner();
        Terms before = stored == null ? null : stored.terms();
        if (before != null && before.sameAs(wanted)) {
            return;
        }
        String groupSelector = groups.find(owner, wanted.group())
                .orElseThrow(() -> new BelfryException(Reason.INVALID, "There is no group '" + wanted.group() + "'"))
                .selector();
        // Announced first, so that a new subscription does not begin with the news of itself.
        changes.fire(new AdminChange(
                caller,
                owner,
                KIND,
                name,
                before == null ? null : before.shown(name, types),
                wanted.shown(name, types)));
        StoredSubscription row = stored != null ? stored : new StoredSubscription(owner, name, wanted, groupSelector);
        reconciler.change(owner, change -> {
            row.apply(wanted, groupSelector, change);
            rows.save(row);
            if (wanted.backfill() && before == null) {
                change.backfill(row.view()); // At once, or it might first hear of changes to events that it lacks.
            }
        });
        if (wanted.backfill() && before != null && !before.backfill()) {
            reconciler.change(owner, change -> change.backfill(row.view()));
        }
    }

    private Subscription shown(StoredSubscription stored) {
        return stored.terms().shown(stored.name(), types);
    }
}
