package org.belfry.service.routing.group;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.access.owner.OwnerCreated;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Names;
import org.belfry.service.platform.text.Selectors;
import org.belfry.service.routing.reconcile.Reconciler;
import org.belfry.service.routing.reconcile.RuleChange;
import org.jspecify.annotations.Nullable;

/** Reads and changes an owner's groups. A change is in force, on every node, once its transaction has committed. */
@ApplicationScoped
public class Groups {
    @PersistenceContext
    EntityManager entities;

    @Inject
    Database database;

    @Inject
    Reconciler reconciler;

    @Inject
    GroupViews views;

    @Inject
    DeletedGroups deleted;

    @Inject
    Event<AdminChange> changes;

    @Inject
    Event<Reselected> reselections;

    /** A CDI event: a group has a new selector, and its subscriptions must follow within the same change. */
    public record Reselected(
            String owner, String group, @Nullable String selector, RuleChange change) {}

    /** A group as it is stored, if it is, and as it is to be. */
    public record Edit(String name, @Nullable Group before, Group wanted) {}

    public Optional<Group> find(String owner, String name) {
        return database.inTransaction(() -> stored(owner, name).map(StoredGroup::shown));
    }

    public Group get(String owner, String name) {
        return find(owner, name).orElseThrow(() -> Names.notFound("group", name));
    }

    public Page<Group> list(String owner, String after, int limit) {
        List<StoredGroup> groups = database.inTransaction(() -> entities.createQuery(
                        "select g from StoredGroup g where g.owner = :owner and g.name > :after order by g.name",
                        StoredGroup.class)
                .setParameter("owner", owner)
                .setParameter("after", after)
                .setMaxResults(limit + 1)
                .getResultList());
        return Page.of(groups, limit, StoredGroup::name).map(StoredGroup::shown);
    }

    /** Gives a new owner its group of every event. */
    void createGroupAll(@Observes OwnerCreated owner) {
        entities.persist(new StoredGroup(owner.key(), Group.ALL, null, "Every event"));
        entities.flush();
    }

    /** Creates or replaces a group, and says whether it is new. */
    public boolean put(Caller caller, String name, Group given) {
        return reconciler.locked(caller.owner(), () -> {
            Edit edit = check(caller.owner(), name, given);
            store(caller, List.of(edit));
            return edit.before() == null;
        });
    }

    /** Refuses what {@link #put} would refuse. The thread's transaction must hold the owner's rules locked. */
    public Edit check(String owner, String name, Group given) {
        Names.require("group", name);
        Names.requireSame(name, given.name());
        Names.requireLabel("description", given.description());
        Group before = stored(owner, name).map(StoredGroup::shown).orElse(null);
        flushAndForget();
        String selector = Selectors.storable(given.selector(), before == null ? null : before.selector());
        if (name.equals(Group.ALL) && selector != null) {
            throw new BelfryException(Reason.CONFLICT, "The group 'all' holds every event, and takes no selector");
        }
        return new Edit(name, before, new Group(name, selector, given.description()));
    }

    /** Makes checked edits of different groups, all in one rule change. */
    public void store(Caller caller, List<Edit> checked) {
        String owner = caller.owner();
        List<Edit> edits = checked.stream()
                .filter(edit -> !edit.wanted().equals(edit.before()))
                .toList();
        if (edits.isEmpty()) {
            return;
        }
        for (Edit edit : edits) {
            changes.fire(new AdminChange(caller, owner, "group", edit.name(), edit.before(), edit.wanted()));
            if (edit.before() != null) {
                views.beginChange(owner, edit.name());
            }
        }
        reconciler.change(owner, change -> edits.forEach(edit -> apply(owner, edit, change)));
    }

    public void delete(Caller caller, String name) {
        reconciler.change(caller.owner(), change -> deleteWithinChange(caller, name));
    }

    /** For one of many deletions in the same {@link Reconciler#change}. */
    public void deleteWithinChange(Caller caller, String name) {
        if (name.equals(Group.ALL)) {
            throw new BelfryException(Reason.CONFLICT, "The group 'all' cannot be deleted");
        }
        String owner = caller.owner();
        StoredGroup stored = stored(owner, name).orElseThrow(() -> Names.notFound("group", name));
        List<String> subscriptions = database.list(
                "select name from belfry_subscription where owner = ? and group_name = ? order by name limit 10",
                row -> row.getString(1),
                owner,
                name);
        if (!subscriptions.isEmpty()) {
            throw new BelfryException(
                    Reason.CONFLICT, "The group '" + name + "' has subscriptions; first delete " + subscriptions);
        }
        deleted.add(owner, name, stored.view(), stored.startedAfter());
        entities.remove(stored);
        flushAndForget();
        changes.fire(new AdminChange(caller, owner, "group", name, stored.shown(), null));
    }

    private void apply(String owner, Edit edit, RuleChange change) {
        String name = edit.name();
        Group wanted = edit.wanted();
        if (edit.before() == null) {
            StoredGroup group = new StoredGroup(owner, name, wanted.selector(), wanted.description());
            if (deleted.hasPredecessor(owner, name)) {
                group.startTopic(change);
            }
            entities.persist(group);
        } else {
            StoredGroup group = stored(owner, name).orElseThrow();
            group.change(change.reselect(group.view(), name, wanted.selector(), null), wanted.description());
            reselections.fire(new Reselected(owner, name, wanted.selector(), change));
        }
        flushAndForget();
    }

    /** Each query and flush compares every entity that the transaction holds, which for a bundle would be thousands. */
    private void flushAndForget() {
        entities.flush();
        entities.clear();
    }

    private Optional<StoredGroup> stored(String owner, String name) {
        return !Names.isStorable(name)
                ? Optional.empty()
                : entities
                        .createQuery(
                                "select g from StoredGroup g where g.owner = :owner and g.name = :name",
                                StoredGroup.class)
                        .setParameter("owner", owner)
                        .setParameter("name", name)
                        .getResultList()
                        .stream()
                        .findFirst();
    }
}
