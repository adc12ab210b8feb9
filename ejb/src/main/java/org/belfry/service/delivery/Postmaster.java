package org.belfry.service.delivery;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.belfry.service.access.AdminChange;
import org.belfry.service.delivery.target.Workers;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;
import org.belfry.service.routing.subscription.Subscriptions;
import org.jspecify.annotations.Nullable;

/**
 * Starts this node's shifts: at once for what arrives here, and by one query every two seconds for retries and for what
 * another node has left.
 */
@ApplicationScoped
public class Postmaster {
    private static final Duration OUTLET_KEPT = Duration.ofMinutes(10);

    private static final String DUE = """
            select q.subscription_id from delivery_queue q join subscription s on s.id = q.subscription_id
            where s.enabled and (q.holder is null or q.held_until < clock_timestamp())
              and (q.quiet_until is null or q.quiet_until <= ?)
              and (select min(due_at) from delivery where subscription_id = q.subscription_id) <= ?""";

    @Inject
    Database database;

    @Inject
    Leases leases;

    @Inject
    Ledger ledger;

    @Inject
    Recipients recipients;

    @Inject
    Outlets outlets;

    @Inject
    Leftovers leftovers;

    @Inject
    Subscriptions subscriptions;

    @Inject
    Workers workers;

    @Inject
    Clock clock;

    @Resource
    ManagedThreadFactory threads;

    private volatile @Nullable Running running;

    private record Running(Roster roster, Worker lookout) {}

    void start(@Observes Phase.Started started) {
        Shift.Tools tools = new Shift.Tools(database, leases, ledger, workers, clock, this::disable);
        Running now = new Running(
                new Roster(id -> recipients.enabled(id).flatMap(outlets::take), outlets::putBack, tools, threads),
                new Worker("postmaster", Duration.ZERO, this::round));
        running = now;
        now.lookout().start(threads);
    }

    void stop(@Observes Phase.Stopping stopping) {
        ifRunning(stopped -> {
            running = null;
            stopped.lookout().stop();
            stopped.roster().close();
        });
        outlets.closeUnusedSince(Instant.MAX);
    }

    /** Other nodes notice a change at their next turn. */
    void changed(@Observes AdminChange change) {
        if (change.kind().equals("subscription")) {
            leases.endQuiet(change.owner(), change.name());
            database.afterCommit(() -> ifRunning(now -> {
                now.roster().relieve(change.owner(), change.name());
                now.lookout().wake();
            }));
        }
    }

    /** The subscription may have deliveries due. */
    void wake(long subscription) {
        ifRunning(now -> now.roster().wake(subscription));
    }

    private void ifRunning(Consumer<Running> action) {
        Optional.ofNullable(running).ifPresent(action);
    }

    private Duration round() {
        Instant now = clock.instant();
        Instant soon = now.plus(Shift.HORIZON);
        database.list(DUE, row -> row.getLong(1), soon, soon).forEach(this::wake);
        outlets.closeUnusedSince(now.minus(OUTLET_KEPT));
        return leftovers.clearSome() ? Duration.ZERO : Shift.TICK;
    }

    /** What a former target said is not held against the present one. */
    private void disable(Recipient recipient, String reason) {
        if (recipients.enabled(recipient.id()).equals(Optional.of(recipient))) {
            subscriptions.disable(recipient.owner(), recipient.name(), reason);
        }
    }
}
