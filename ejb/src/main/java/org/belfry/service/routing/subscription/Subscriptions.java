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
import org.belfry.service.routing.reconcile.RuleChange;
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

    /** A subscription as it is stored, if it is, and as it is to be, with the selector of the group that it is to be in. */
    public record Edit(
            String name,
            @Nullable Terms before,
            Terms wanted,
            @Nullable String groupSelector) {
        private boolean changesAnything() {
            return before == null || !before.sameAs(wanted);
        }

        private boolean turnsBackfillOn() {
            return before != null && !before.backfill() && wanted.backfill();
        }
    }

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
        return reconciler.locked(caller.owner(), () -> {
            Edit edit = check(caller, name, given);
            store(caller, List.of(edit));
            return edit.before() == null;
        });
    }

    /** Refuses what {@link #put} would refuse. The thread's transaction must hold the owner's rules locked. */
    public Edit check(Caller caller, String name, Subscription given) {
        Names.require(KIND, name);
        Names.requireSame(name, given.name());
        Terms before =
                rows.find(caller.owner(), name).map(StoredSubscription::terms).orElse(null);
        rows.flushAndForget();
        return edit(caller.owner(), name, before, termsOf(caller, given, before));
    }

    /**
     * Makes checked edits of different subscriptions, all in one rule change. If any turns {@code backfill} on for an
     * existing subscription, a second change backfills those.
     */
    public void store(Caller caller, List<Edit> checked) {
        String owner = caller.owner();
        List<Edit> edits = checked.stream().filter(Edit::changesAnything).toList();
        if (edits.isEmpty()) {
            return;
        }
        // Announced first, so that a new subscription is not notified of its own audit event.
        edits.forEach(edit -> announce(caller, edit));
        reconciler.change(owner, change -> edits.forEach(edit -> apply(owner, edit, change)));
        List<Edit> backfilled = edits.stream().filter(Edit::turnsBackfillOn).toList();
        if (!backfilled.isEmpty()) {
            reconciler.change(owner, change -> {
                for (Edit edit : backfilled) {
                    change.backfill(rows.get(owner, edit.name()).view());
                    rows.flushAndForget();
                }
            });
        }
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
            rows.find(owner, name)
                    .map(StoredSubscription::terms)
                    .filter(Terms::enabled)
                    .ifPresent(now -> {
                        Terms disabled = new Terms(
                                now.group(),
                                now.selector(),
                                now.options(),
                                false,
                                now.backfill(),
                                now.target(),
                                reason);
                        store(Caller.trusted(owner, "belfry"), List.of(edit(owner, name, now, disabled)));
                    });
            return true;
        });
    }

    public void delete(Caller caller, String name) {
        reconciler.change(caller.owner(), change -> deleteWithinChange(caller, name));
    }

    /** For one of many deletions in the same {@link Reconciler#change}. */
    public void deleteWithinChange(Caller caller, String name) {
        String owner = caller.owner();
        StoredSubscription stored = rows.get(owner, name);
        caller.require(types.of(stored.terms().target()).requiredRole());
        Subscription before = shown(stored);
        rows.delete(stored);
        if (before.toListenerPort()) {
            database.update("insert into belfry_closed_port values (?, ?, ?)", stored.id(), owner, name);
        }
        changes.fire(new AdminChange(caller, owner, KIND, name, before, null));
    }

    void follow(@Observes Groups.Reselected group) {
        for (StoredSubscription stored : rows.ofGroup(group.owner(), group.group())) {
            stored.apply(stored.terms(), group.selector(), group.change());
        }
    }

    private Terms termsOf(Caller caller, Subscription given, @Nullable Terms stored) {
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

    private Edit edit(String owner, String name, @Nullable Terms before, Terms wanted) {
        Group group = groups.find(owner, wanted.group())
                .orElseThrow(() -> new BelfryException(Reason.INVALID, "There is no group '" + wanted.group() + "'"));
        return new Edit(name, before, wanted, group.selector());
    }

    private void announce(Caller caller, Edit edit) {
        String name = edit.name();
        Terms before = edit.before();
        changes.fire(new AdminChange(
                caller,
                caller.owner(),
                KIND,
                name,
                before == null ? null : before.shown(name, types),
                edit.wanted().shown(name, types)));
    }

    private void apply(String owner, Edit edit, RuleChange change) {
        boolean isNew = edit.before() == null;
        StoredSubscription row = isNew
                ? new StoredSubscription(owner, edit.name(), edit.wanted(), edit.groupSelector())
                : rows.get(owner, edit.name());
        row.apply(edit.wanted(), edit.groupSelector(), change);
        rows.save(row);
        if (isNew && edit.wanted().backfill()) {
            // In the same change, or it might get an UPDATE of an event before that event's CREATE.
            change.backfill(row.view());
        }
    }

    private Subscription shown(StoredSubscription stored) {
        return stored.terms().shown(stored.name(), types);
    }
}
