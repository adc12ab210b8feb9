package org.belfry.service.routing.reconcile;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.service.platform.database.Clause;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.eventtable.SqlConditions;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.Membership;
import org.belfry.service.routing.journal.Sequencer;

/** Carries out rule changes, in the thread's transaction. Publishing goes on meanwhile, and its notifications follow. */
@ApplicationScoped
public class Reconciler {
    /**
     * The events as they stood at the journal's head. One with changes still in the outbox counts as it was before the
     * first of them, since those changes will follow in the journal.
     */
    private static final String AT_HEAD = """
            select body from (
                select body, creation_time, id from belfry_event
                where %s and id not in (select event_id from belfry_outbox where owner = ?)
                union all
                select before, 'infinity', event_id from (
                    select distinct on (event_id) event_id, before from belfry_outbox where owner = ? order by event_id, id) first
                where before is not null) events
            order by creation_time, id""";

    private static final int MOST_CONDITIONS = 32;

    @Inject
    Database database;

    @Inject
    Sequencer sequencer;

    @Inject
    Journal journal;

    @Inject
    Clock clock;

    /** Waits for any other change to the owner's rules, and keeps them as they are until the transaction ends. */
    public void lock(String owner) {
        sequencer.hold(owner);
    }

    /** Has {@code edits} make a change, and appends the CREATEs and REMOVEs that it implies to the journal. */
    public void change(String owner, Consumer<RuleChange> edits) {
        long head = sequencer.hold(owner);
        long version = database.number(
                "update belfry_journal_head set rules_version = rules_version + 1 where owner = ? returning rules_version",
                owner);
        RuleChange change = new RuleChange(head, journal.extent(owner).pruned(), version);
        edits.accept(change);
        if (!change.transitions().isEmpty()) {
            MembershipChanges changes = new MembershipChanges(database, owner, head, clock.instant());
            Clause where = Clause.of("owner = ?", owner).and(candidates(change));
            List<Object> arguments = new ArrayList<>(where.arguments());
            arguments.addAll(List.of(owner, owner));
            database.stream(
                    AT_HEAD.formatted(where.sql()),
                    row -> Events.stored(row.getString(1)),
                    event -> compare(event, change.transitions(), changes),
                    arguments.toArray());
            sequencer.extendTo(owner, changes.flush());
        }
    }

    private static void compare(
            CommonBaseEvent event, Map<String, RuleChange.Transition> transitions, MembershipChanges changes) {
        List<String> entered = new ArrayList<>();
        List<String> left = new ArrayList<>();
        transitions.forEach((key, transition) -> {
            Membership from = transition.from();
            boolean was = from != null && from.test(event);
            if (was != transition.to().test(event)) {
                (was ? left : entered).add(key);
            }
        });
        changes.add(event, entered, true);
        changes.add(event, left, false);
    }

    private static Clause candidates(RuleChange change) {
        List<Clause> either = new ArrayList<>();
        for (RuleChange.Transition transition : change.transitions().values()) {
            Membership from = transition.from();
            if (from != null) {
                either.add(condition(from));
            }
            either.add(condition(transition.to()));
        }
        return either.size() > MOST_CONDITIONS ? Clause.TRUE : Clause.join("or", either);
    }

    private static Clause condition(Membership membership) {
        return SqlConditions.of(membership.groupSelector()).and(SqlConditions.of(membership.selector()));
    }
}
