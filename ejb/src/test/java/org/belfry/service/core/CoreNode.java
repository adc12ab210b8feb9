package org.belfry.service.core;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.belfry.CommonBaseEvent;
import org.belfry.EventQuery;
import org.belfry.format.Limits;
import org.belfry.service.access.Caller;
import org.belfry.service.access.owner.OwnerCreated;
import org.belfry.service.events.change.ChangeBatches;
import org.belfry.service.events.change.IdempotencyKeys;
import org.belfry.service.events.store.AdmissionControl;
import org.belfry.service.events.store.EventEditor;
import org.belfry.service.events.store.EventRows;
import org.belfry.service.events.store.Publisher;
import org.belfry.service.events.store.Queries;
import org.belfry.service.operations.setback.SetbackDetector;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.feed.Feeds;
import org.belfry.service.routing.group.GroupViews;
import org.belfry.service.routing.journal.BacklogLimit;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.JournalCreator;
import org.belfry.service.routing.journal.JournalHeads;
import org.belfry.service.routing.journal.NotificationOptions;
import org.belfry.service.routing.journal.Outbox;
import org.belfry.service.routing.journal.RelayCursors;
import org.belfry.service.routing.journal.Sequencer;
import org.belfry.service.routing.journal.Signals;
import org.belfry.service.routing.journal.View;
import org.belfry.service.routing.reconcile.Reconciler;
import org.belfry.service.routing.relay.Dispatcher;
import org.belfry.service.routing.relay.RouteLoader;

/** One node's core for one owner. It has no threads: the test takes each step. */
final class CoreNode {
    final LocalDatabase database;
    final Journal journal;
    final Sequencer sequencer;
    final Dispatcher dispatcher;
    final Reconciler reconciler;
    final Publisher publisher;
    final EventEditor editor;
    final IdempotencyKeys keys;
    final ChangeBatches batches;
    final Queries queries;
    final Feeds feeds;
    final SetbackDetector detector;
    final RelayCursors cursors;

    final Caller caller;
    private final String owner;
    private final GroupViews views;
    private final JournalHeads heads;

    CoreNode(LocalDatabase database, FakeBroker fake, String owner) {
        this.database = database;
        this.owner = owner;
        caller = Caller.trusted(owner, "test");
        Clock clock = Clock.tick(Clock.systemUTC(), Duration.ofNanos(1000));
        Signals signals = new Signals();
        LockQueue lockQueue = new LockQueue(database, 40);
        heads = new JournalHeads(database);
        cursors = new RelayCursors(database);
        views = new GroupViews(database);
        journal = new Journal(database, cursors);
        sequencer = new Sequencer(database, signals, heads);
        reconciler = new Reconciler(database, sequencer, journal, heads, lockQueue, clock);
        dispatcher = new Dispatcher(
                database,
                lockQueue,
                journal,
                cursors,
                new RouteLoader(database, target -> false),
                fake::asBroker,
                new FakeDeliveryStore(database, fake));
        Outbox outbox = new Outbox(database, signals, clock);
        EventRows rows = new EventRows(database, outbox, clock);
        AdmissionControl admission = new AdmissionControl(new Limits(1 << 20, 32 << 20, 10_000, 64), List.of());
        publisher = new Publisher(database, lockQueue, rows, admission, new BacklogLimit(1000), clock);
        editor = new EventEditor(lockQueue, rows, admission, publisher);
        keys = new IdempotencyKeys(database, lockQueue);
        batches = new ChangeBatches(lockQueue, keys, publisher, editor, admission);
        queries = new Queries(database, rows, views, outbox);
        feeds = new Feeds(views, journal, sequencer, signals);
        detector = new SetbackDetector(database, journal, heads, publisher, fake::asBroker);
        signals.onAdvance(detector::saw);
    }

    void createOwner() {
        database.update("insert into belfry_owner values (?, null, now())", owner);
        new JournalCreator(heads, cursors).create(new OwnerCreated(owner));
    }

    void publish(String id, int severity) {
        publisher.publish(
                caller,
                List.of(CommonBaseEvent.builder()
                        .globalInstanceId(id)
                        .severity(severity)
                        .build()));
    }

    void update(String id, int severity) {
        editor.update(caller, id, event -> event.toBuilder().severity(severity).build());
    }

    void remove(String id) {
        editor.remove(caller, id, event -> {});
    }

    /** Sequences and dispatches all that it can. */
    void relay() {
        sequencer.advance(owner);
        for (boolean more = true; more; ) {
            more = dispatcher.dispatch(owner);
        }
    }

    /** The revision of each member of the group, by its id. */
    Map<String, Long> query(String group) {
        return queries.page(owner, EventQuery.all().inGroup(group).limit(1000)).items().stream()
                .collect(Collectors.toMap(CommonBaseEvent::getGlobalInstanceId, CommonBaseEvent::getRevision));
    }

    /** Makes a group, and a listener port of the same name on it. */
    void subscribe(String name, String selector) {
        subscribe(name, selector, "listener-port");
    }

    void subscribe(String name, String selector, String targetType) {
        reconciler.change(owner, change -> {
            database.update(
                    "insert into belfry_event_group (owner, name, view) values (?, ?, ?)",
                    owner,
                    name,
                    Documents.write(View.of(name, selector, null)));
            database.update(
                    """
                    insert into belfry_subscription
                        (owner, name, group_name, enabled, backfill, target_type, target, view, started_after, epoch, rules_version)
                    values (?, ?, ?, true, false, ?, ?, ?, ?, 0, ?)""",
                    owner,
                    name,
                    name,
                    targetType,
                    "{\"type\": \"" + targetType + "\"}",
                    Documents.write(View.of(name, selector, null)),
                    change.position(),
                    change.version());
        });
    }

    /** Changes what the port is sent. */
    void setOptions(String name, NotificationOptions options) {
        reconciler.change(
                owner,
                change -> changeView(
                        "belfry_subscription",
                        name,
                        view -> change.reselect(view, name, view.current().groupSelector(), null, options)));
    }

    /** Changes the selector of the group and of its port. */
    void reselect(String name, String selector) {
        reconciler.locked(owner, () -> {
            views.beginChange(owner, name);
            return reconciler.change(owner, change -> {
                for (String table : List.of("belfry_event_group", "belfry_subscription")) {
                    changeView(table, name, view -> change.reselect(view, name, selector, null));
                }
            });
        });
    }

    private void changeView(String table, String name, UnaryOperator<View> change) {
        String where = " where owner = ? and name = ?";
        View view = database.first(
                        "select view from " + table + where,
                        row -> Documents.read(row.getString(1), View.class),
                        owner,
                        name)
                .orElseThrow();
        database.update("update " + table + " set view = ?" + where, Documents.write(change.apply(view)), owner, name);
    }
}
