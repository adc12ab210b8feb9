package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.belfry.CommonBaseEvent;
import org.belfry.service.access.TraceContext;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.database.OpenTransaction;
import org.belfry.service.platform.database.ScratchDatabase;
import org.belfry.service.routing.journal.Entry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What single publishes cost, and that those which share a commit still get their own answers. */
class PublishTest extends OnCore {
    private static final ScratchDatabase SCRATCH = ScratchDatabase.migrated();

    private final List<CompletableFuture<Void>> answers = new ArrayList<>();

    /** A test can then keep the commit of the event "gate" waiting, while others queue for the next. */
    @BeforeAll
    static void installGate() {
        new LocalDatabase(SCRATCH).update("""
                create function gate() returns trigger language plpgsql set lock_timeout = 0
                    as $$ begin perform pg_advisory_xact_lock(1); return new; end $$;
                create trigger gate before insert on belfry_event for each row when (new.id = 'gate') execute function gate();
                alter table belfry_event add check (id <> 'unstorable')""");
    }

    @Override
    CoreNode newNode() {
        return new CoreNode(new LocalDatabase(SCRATCH), broker, owner);
    }

    @AfterEach
    void leavesNoConnectionInUse() {
        assertThat(SCRATCH.lent()).isZero();
    }

    @Test
    void eventsWithTheirOwnIdsAndTracesShareACommit() {
        together(event("c", 50), event("a", 50), event("b", 50));

        answers.forEach(CompletableFuture::join);
        assertThat(node.database.number(
                        "select count(distinct xmin::text) from belfry_event where owner = ? and id <> 'gate'", owner))
                .isOne();
        node.relay();
        List<Entry> entries = node.journal.read(owner, 1, 4);
        assertThat(entries).extracting(Entry::eventId).containsExactly("c", "a", "b");
        assertThat(entries).allSatisfy(entry -> {
            assertThat(entry.requestId()).isEqualTo("request-" + entry.eventId());
            assertThat(entry.trace()).isEqualTo(traceOf(entry.eventId()));
        });
    }

    @Test
    void repeatsAndConflictsAreAnsweredEachForItself() {
        node.publish("old", 50);

        together(event("old", 50), event("old", 51), event("new", 50), event("new", 50), event("new", 51));

        List.of(0, 2, 3).forEach(i -> answers.get(i).join());
        List.of(1, 4).forEach(i -> assertThatThrownBy(answers.get(i)::join).hasMessageContaining("other content"));
        node.relay();
        assertThat(heard("severe")).containsExactly("CREATE old 1", "CREATE new 1");
    }

    @Test
    void anEventThatTheDatabaseRefusesFailsAlone() {
        together(event("unstorable", 50), event("fine", 50));

        assertThatThrownBy(answers.get(0)::join).hasMessageContaining("refused");
        answers.get(1).join();
        assertThat(node.query("severe")).containsOnlyKeys("fine");
    }

    @Test
    void aLockedIdHoldsUpOnlyItsOwnRequest() {
        OpenTransaction holder = new OpenTransaction(node.database, () -> node.publish("locked", 50));

        together(event("a", 50), event("locked", 51), event("z", 50));

        answers.get(0).join();
        answers.get(2).join();
        node.publish("later", 50);
        assertThat(answers.get(1)).isNotDone();
        holder.rollBack();
        answers.get(1).join();
        assertThat(node.query("severe")).containsOnlyKeys("a", "locked", "z", "later");
    }

    @Test
    void aPublishInAnApplicationsTransactionIsOneStatementAndItsLockCanBeFreed() {
        AtomicReference<OpenTransaction> application = new AtomicReference<>();

        int statements = node.database.statementsOf(() -> application.set(
                new OpenTransaction(node.database::transactAsApplication, () -> node.publish("a", 50))));

        assertThat(statements).isOne();
        await().until(() -> node.database.endStalledTransactions() == 1);
        assertThatThrownBy(application.get()::commit).hasMessageContaining("try again");
        assertThat(node.query("severe")).isEmpty();
    }

    /** Publishes each event on a thread of its own, so that all wait for the same commit, in this order. */
    private void together(CommonBaseEvent... events) {
        OpenTransaction gate = new OpenTransaction(
                node.database, () -> node.database.list("select pg_advisory_xact_lock(1)", row -> true));
        CompletableFuture<Void> leader = OpenTransaction.inBackground(() -> node.publish("gate", 0));
        until(() -> node.database.number(
                        "select count(*) from pg_stat_activity where datname = current_database() and wait_event = 'advisory'")
                == 1);
        for (CommonBaseEvent event : events) {
            String id = event.getGlobalInstanceId();
            CompletableFuture<Thread> thread = new CompletableFuture<>();
            answers.add(OpenTransaction.inBackground(() -> {
                thread.complete(Thread.currentThread());
                node.publisher.publish(node.caller.traced("request-" + id, traceOf(id)), List.of(event));
            }));
            until(() -> thread.join().getState() == Thread.State.WAITING);
        }
        gate.commit();
        leader.join();
    }

    private static void until(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(5)).until(condition);
    }

    private static TraceContext traceOf(String id) {
        return new TraceContext("00-%032x-%016x-01".formatted(id.hashCode(), 1), "event=" + id);
    }

    private static CommonBaseEvent event(String id, int severity) {
        return CommonBaseEvent.builder().globalInstanceId(id).severity(severity).build();
    }
}
