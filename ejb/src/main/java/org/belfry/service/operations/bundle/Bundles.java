package org.belfry.service.operations.bundle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.belfry.EventDefinition;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.events.catalog.Definitions;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.group.Group;
import org.belfry.service.routing.group.Groups;
import org.belfry.service.routing.reconcile.Reconciler;
import org.belfry.service.routing.subscription.Subscription;
import org.belfry.service.routing.subscription.Subscriptions;

/**
 * Exports and imports bundles. An import makes the same checks as single requests would, in one transaction. A diff is an
 * import that is rolled back, so the two cannot disagree.
 */
@ApplicationScoped
public class Bundles {
    private static final int ALL = Integer.MAX_VALUE - 1;

    @Inject
    Database database;

    @Inject
    Reconciler reconciler;

    @Inject
    Groups groups;

    @Inject
    Subscriptions subscriptions;

    @Inject
    Definitions definitions;

    @Inject
    ChangeRecorder recorder;

    @Inject
    Event<AdminChange> changes;

    /** Rolls a dry run back, and carries its result. */
    private static final class DryRun extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Diff diff;

        DryRun(Diff diff) {
            super(null, null, false, false);
            this.diff = diff;
        }
    }

    public Bundle export(String owner) {
        return reconciler.locked(
                owner,
                () -> new Bundle(
                        inForce(owner).toString(), groupsOf(owner), subscriptionsOf(owner), definitions.all(owner)));
    }

    /** With {@code prune}, it also deletes what the bundle's lists do not name. */
    public Diff apply(Caller caller, Bundle bundle, boolean prune) {
        BundleVersion version = BundleVersion.parse(bundle.version());
        String owner = caller.owner();
        return reconciler.locked(owner, () -> {
            BundleVersion before = inForce(owner);
            version.requireSuccessorOf(before);
            List<Diff.Change> made = recorder.changesOf(() -> store(caller, bundle, prune));
            if (!version.equals(before)) {
                database.update(
                        "insert into belfry_rules_bundle values (?, ?) on conflict (owner) do update set minor = excluded.minor",
                        owner,
                        version.minor());
                changes.fire(new AdminChange(
                        caller,
                        owner,
                        "rules",
                        owner,
                        Map.of("version", before.toString()),
                        Map.of("version", version.toString())));
            }
            return new Diff(true, before.toString(), version.toString(), made, warnings(bundle));
        });
    }

    public Diff diff(Caller caller, Bundle bundle, boolean prune) {
        try {
            return reconciler.locked(caller.owner(), () -> {
                throw new DryRun(apply(caller, bundle, prune));
            });
        } catch (DryRun dryRun) {
            return new Diff(
                    false,
                    dryRun.diff.previousVersion(),
                    dryRun.diff.version(),
                    dryRun.diff.changes(),
                    dryRun.diff.warnings());
        }
    }

    /** Groups are stored before the subscriptions that need them, and deleted after. */
    private void store(Caller caller, Bundle bundle, boolean prune) {
        BundleSection<Group> wantedGroups = new BundleSection<>("group", bundle.groups(), Group::name);
        BundleSection<Subscription> wantedSubscriptions =
                new BundleSection<>("subscription", bundle.subscriptions(), Subscription::name);
        List<EventDefinition> wantedDefinitions = bundle.definitions();
        if (wantedDefinitions != null) {
            definitions.putAll(caller, wantedDefinitions, prune);
        }
        String owner = caller.owner();
        List<Groups.Edit> groupEdits = new ArrayList<>();
        wantedGroups.putChanged(groupsOf(owner), (name, group) -> groupEdits.add(groups.check(owner, name, group)));
        groups.store(caller, groupEdits);
        List<Subscription> present = subscriptionsOf(owner);
        List<Subscriptions.Edit> subscriptionEdits = new ArrayList<>();
        wantedSubscriptions.putChanged(
                present,
                (name, subscription) -> subscriptionEdits.add(subscriptions.check(caller, name, subscription)));
        subscriptions.store(caller, subscriptionEdits);
        if (prune) {
            deleteOthers(owner, wantedSubscriptions, present, name -> subscriptions.deleteWithinChange(caller, name));
            List<Group> deletable = groupsOf(owner).stream()
                    .filter(group -> !Group.ALL.equals(group.name()))
                    .toList();
            deleteOthers(owner, wantedGroups, deletable, name -> groups.deleteWithinChange(caller, name));
        }
    }

    private <T> void deleteOthers(String owner, BundleSection<T> wanted, List<T> present, Consumer<String> delete) {
        if (!wanted.others(present).isEmpty()) {
            reconciler.change(owner, change -> wanted.deleteOthers(present, delete));
        }
    }

    /** Of a bundle that has just been stored. */
    private static List<String> warnings(Bundle bundle) {
        return Stream.concat(
                        new BundleSection<>("group", bundle.groups(), Group::name).warnings(Group::selector),
                        new BundleSection<>("subscription", bundle.subscriptions(), Subscription::name)
                                .warnings(Subscription::selector))
                .toList();
    }

    private BundleVersion inForce(String owner) {
        int minor = database.first("select minor from belfry_rules_bundle where owner = ?", row -> row.getInt(1), owner)
                .orElse(0);
        return new BundleVersion(BundleVersion.MAJOR, minor);
    }

    private List<Group> groupsOf(String owner) {
        return groups.list(owner, "", ALL).items();
    }

    /** With only the fields that a user can write. */
    private List<Subscription> subscriptionsOf(String owner) {
        return subscriptions
                .list(owner, "", ALL)
                .map(shown -> shown.inGroup(shown.group()))
                .items();
    }
}
