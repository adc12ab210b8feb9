package org.belfry.service.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.Function;
import org.belfry.service.delivery.target.Courier;
import org.belfry.service.delivery.target.CourierType;
import org.belfry.service.delivery.target.Notice;
import org.belfry.service.delivery.target.Outcome;
import org.belfry.service.delivery.target.Workers;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.lifecycle.Phase;

/** One node's delivery beans, wired by hand, whose every attempt goes to a function. */
final class Node implements AutoCloseable {
    final LocalDatabase database = new LocalDatabase();
    final History history = new History();
    final DeadLetters deadLetters = new DeadLetters();
    final Deliveries deliveries = new Deliveries();
    final Postmaster postmaster = new Postmaster();
    private final Intake intake = new Intake();

    Node(Function<Notice, Outcome> receiver) {
        postmaster.leases = deadLetters.leases = new Leases();
        postmaster.recipients = deadLetters.recipients = history.recipients = new Recipients();
        postmaster.ledger = new Ledger();
        postmaster.leftovers = new Leftovers();
        postmaster.workers = new Workers();
        postmaster.threads = new Threads();
        postmaster.outlets = new Outlets() {
            @Override
            Optional<CourierType> type(String name) {
                return Optional.of(new Type(receiver));
            }
        };
        deadLetters.postmaster = postmaster;
        intake.order = deadLetters.order = postmaster.ledger.order = new EventOrder();
        intake.clock = deadLetters.clock = postmaster.clock = postmaster.outlets.clock = Clock.systemUTC();
        intake.database = intake.order.database = history.database = deadLetters.database = database;
        deliveries.database = postmaster.database = postmaster.leases.database = postmaster.ledger.database = database;
        postmaster.leftovers.database = postmaster.recipients.database = database;
        postmaster.start(new Phase.Started());
    }

    /** Does what the MDB does. */
    void receive(long subscription, int epoch, String message) {
        if (intake.store(subscription, epoch, message)) {
            postmaster.wake(subscription);
        }
    }

    @Override
    public void close() {
        postmaster.stop(new Phase.Stopping());
        postmaster.workers.stop();
    }

    private record Type(Function<Notice, Outcome> receiver) implements CourierType, Courier {
        @Override
        public String name() {
            return "webhook";
        }

        @Override
        public int concurrency() {
            return 4;
        }

        @Override
        public ObjectNode accept(ObjectNode given, ObjectNode stored) {
            return given;
        }

        @Override
        public Courier open(String owner, String subscription, ObjectNode stored) {
            return this;
        }

        @Override
        public Outcome send(Notice notice) {
            return receiver.apply(notice);
        }

        @Override
        public ObjectNode preview(Notice notice) {
            return notice.notification();
        }
    }

    private static final class Threads implements ManagedThreadFactory {
        @Override
        public Thread newThread(Runnable task) {
            return new Thread(task);
        }

        @Override
        public ForkJoinWorkerThread newThread(ForkJoinPool pool) {
            return ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
        }
    }
}
