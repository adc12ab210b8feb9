package org.belfry.service.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.BiFunction;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.SenderThreads;
import org.belfry.service.delivery.sender.SenderType;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.journal.RelayCursors;

/** One node's delivery beans, wired by hand, whose every attempt goes to a function. */
final class Node implements AutoCloseable {
    final LocalDatabase database = new LocalDatabase();
    final DeliveryHistory history = new DeliveryHistory();
    final DeadLetters deadLetters = new DeadLetters();
    final Deliveries deliveries = new Deliveries();
    final DeliveryScheduler scheduler = new DeliveryScheduler();
    private final DeliveryEnqueuer enqueuer = new DeliveryEnqueuer();
    private volatile Duration skipped = Duration.ZERO;

    Node(BiFunction<ParsedNotification, LeaseCheck, AttemptOutcome> receiver) {
        InstantSource time = () -> Instant.now().plus(skipped);
        Clock clock = time.withZone(ZoneOffset.UTC);
        scheduler.leases = deadLetters.leases = new DeliveryLeases();
        scheduler.targets = deadLetters.targets = history.targets = new SubscriptionTargets();
        scheduler.queue = new DeliveryQueue();
        scheduler.metrics = new DeliveryMetrics();
        scheduler.orphanCleaner = new OrphanCleaner();
        scheduler.senderThreads = new SenderThreads();
        scheduler.threads = new Threads();
        scheduler.connections = new TargetConnections() {
            @Override
            Optional<SenderType> type(String name) {
                return Optional.of(new Type(receiver));
            }
        };
        deadLetters.scheduler = scheduler;
        deadLetters.lockQueue = new LockQueue(database, 40);
        enqueuer.order = deadLetters.order = scheduler.queue.order = new EventOrder();
        enqueuer.clock = deadLetters.clock = scheduler.clock = scheduler.connections.clock = clock;
        enqueuer.database = enqueuer.order.database = history.database = deadLetters.database = database;
        deliveries.database = scheduler.database = scheduler.leases.database = scheduler.queue.database = database;
        scheduler.orphanCleaner.database = scheduler.targets.database = database;
        scheduler.lateAttempts = new LateAttempts();
        scheduler.lateAttempts.database = database;
        scheduler.lateAttempts.order = enqueuer.order;
        scheduler.lateAttempts.journal = new Journal(database, new RelayCursors(database));
        scheduler.start(new Phase.Started());
    }

    /** Does what the MDB does. */
    void receive(long subscription, int epoch, String message) {
        if (enqueuer.store(subscription, epoch, RawNotification.allIn(message))) {
            scheduler.wake(subscription);
        }
    }

    /** Moves this node's clock on, as a suspension of its machine does. */
    void skipAhead(Duration time) {
        skipped = time;
    }

    @Override
    public void close() {
        scheduler.stop(new Phase.Stopping());
        scheduler.senderThreads.stop();
    }

    private record Type(BiFunction<ParsedNotification, LeaseCheck, AttemptOutcome> receiver)
            implements SenderType, Sender {
        @Override
        public String name() {
            return "webhook";
        }

        @Override
        public int concurrency() {
            return 4;
        }

        @Override
        public boolean usesCircuitBreaker(ObjectNode stored) {
            return stored.has("breaker");
        }

        @Override
        public ObjectNode accept(ObjectNode given, ObjectNode stored) {
            return given;
        }

        @Override
        public Sender open(String owner, String subscription, ObjectNode stored) {
            return this;
        }

        @Override
        public AttemptOutcome send(ParsedNotification parsed, LeaseCheck lease) {
            return receiver.apply(parsed, lease);
        }

        @Override
        public ObjectNode preview(ParsedNotification parsed) {
            return parsed.notification();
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
