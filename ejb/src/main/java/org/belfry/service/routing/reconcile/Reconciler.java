package org.belfry.service.routing.reconcile;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.service.platform.database.Clause;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.eventtable.SqlConditions;
import org.belfry.service.routing.journal.Checkpoint;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.JournalHeads;
import org.belfry.service.routing.journal.Membership;
import org.belfry.service.routing.journal.Sequencer;
import org.jspecify.annotations.Nullable;

/** Carries out rule changes, in the thread's transaction. Publishing goes on meanwhile, and its notifications follow. */
@Dependent
public final class Reconciler {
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

    private final Database database;
    private final Sequencer sequencer;
    private final Journal journal;
    private final JournalHeads heads;
    private final LockQueue lockQueue;
    private final Clock clock;

    @Inject
    public Reconciler(
            Database database,
            Sequencer sequencer,
            Journal journal,
            JournalHeads heads,
            LockQueue lockQueue,
            Clock clock) {
        this.database = database;
        this.sequencer = sequencer;
        this.journal = journal;
        this.heads = heads;
        this.lockQueue = lockQueue;
        this.clock = clock;
    }

    /** Runs a transaction in which nothing else changes the owner's rules or appends to its journal. */
    public <T> T locked(String owner, Supplier<T> work) {
        return lockQueue.inTransaction(owner, "journal", () -> {
            sequencer.hold(owner);
            return work.get();
        });
    }

    /**
     * Has {@code edits} make a change, and appends the CREATEs and REMOVEs that it implies to the journal.
     *
     * @return how many entries it appended
     */
    public long change(String owner, Consumer<RuleChange> edits) {
        return lockQueue.inTransaction(owner, "journal", () -> {
            long head = sequencer.hold(owner);
            RuleChange change =
                    new RuleChange(head, journal.extent(owner).pruned().position(), heads.nextRulesVersion(owner));
            edits.accept(change);
            // A transition has two conditions, and a scan uses the indexes for at most MOST_CONDITIONS.
            List<Map<String, RuleChange.Transition>> scans = change.transitions(MOST_CONDITIONS / 2);
            return scans.isEmpty() ? 0 : appendMembershipChanges(owner, head, scans);
        });
    }

    private long appendMembershipChanges(String owner, long head, List<Map<String, RuleChange.Transition>> scans) {
        Checkpoint start = new Checkpoint(head, sequencer.nextStamp(owner));
        MembershipChanges changes = new MembershipChanges(database, owner, start, clock.instant());
        scans.forEach(transitions -> scan(owner, transitions, changes));
        Checkpoint end = changes.flush();
        if (!end.equals(start)) {
            sequencer.extendTo(owner, end);
        }
        return end.position() - start.position();
    }

    private void scan(String owner, Map<String, RuleChange.Transition> transitions, MembershipChanges changes) {
        Clause where = Clause.of("owner = ?", owner).and(candidates(transitions.values()));
        List<Object> arguments = new ArrayList<>(where.arguments());
        arguments.addAll(List.of(owner, owner));
        database.stream(
                AT_HEAD.formatted(where.sql()),
                row -> Events.stored(row.getString(1)),
                event -> compare(event, transitions, changes),
                arguments.toArray());
    }

    private void compare(
            CommonBaseEvent event, Map<String, RuleChange.Transition> transitions, MembershipChanges changes) {
        List<String> entered = new ArrayList<>();
        List<String> left = new ArrayList<>();
        transitions.forEach((key, transition) -> {
            database.keepAlive();
            boolean was = isMember(event, transition.from());
            if (was != isMember(event, transition.to())) {
                (was ? left : entered).add(key);
            }
        });
        changes.add(event, entered, true);
        changes.add(event, left, false);
    }

    private static boolean isMember(CommonBaseEvent event, @Nullable Membership membership) {
        return membership != null && membership.test(event);
    }

    private static Clause candidates(Collection<RuleChange.Transition> transitions) {
        List<Clause> either = transitions.stream()
                .flatMap(transition ->
                        Stream.concat(Stream.ofNullable(transition.from()), Stream.ofNullable(transition.to())))
                .map(Reconciler::condition)
                .toList();
        return either.size() > MOST_CONDITIONS ? Clause.TRUE : Clause.join("or", either);
    }

    private static Clause condition(Membership membership) {
        return SqlConditions.of(membership.groupSelector()).and(SqlConditions.of(membership.selector()));
    }
}
