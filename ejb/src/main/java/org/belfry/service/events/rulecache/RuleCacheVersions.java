package org.belfry.service.events.rulecache;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;

/**
 * The version of an owner's definitions and filter. A node trusts the version that it read for one short term, and whoever
 * changes the rules waits out that term after the commit. So a change is in force on every node when its call returns,
 * and a busy node asks the database ten times a second instead of once a publish. No two clocks need agree.
 */
@ApplicationScoped
public class RuleCacheVersions {
    private static final Duration TERM = Duration.ofMillis(100);
    private static final Duration MARGIN = Duration.ofMillis(10);

    private record Lease(long version, long askedAt) {}

    private final Map<String, Lease> versions = new ConcurrentHashMap<>();

    @Inject
    Database database;

    @Inject
    LockQueue lockQueue;

    @Resource
    TransactionSynchronizationRegistry registry;

    /** Runs a transaction in which nothing else changes the owner's rules. */
    public <T> T locked(String owner, Supplier<T> work) {
        return lockQueue.inTransaction(owner, "admission", () -> {
            database.update(
                    "insert into belfry_admission_version (owner) values (?) on conflict (owner) do update set owner = ?",
                    owner,
                    owner);
            return work.get();
        });
    }

    /** Records that the transaction, which holds the lock, has changed the rules. */
    public void changed(String owner) {
        database.update(
                "update belfry_admission_version set version = belfry_next_stamp(version) where owner = ?", owner);
        if (!isChanging()) {
            registry.putResource(RuleCacheVersions.class, true);
            database.afterCommit(RuleCacheVersions::outlastLeases);
        }
    }

    /** Empty in a transaction that has changed rules: what it sees is not committed, and no one else's to use. */
    OptionalLong version(String owner) {
        if (isChanging()) {
            return OptionalLong.empty();
        }
        long now = System.nanoTime();
        Lease lease = versions.get(owner);
        if (lease == null || now - lease.askedAt() >= TERM.toNanos()) {
            lease = new Lease(
                    database.number(
                            "select coalesce(max(version), 0) from belfry_admission_version where owner = ?", owner),
                    now);
            versions.put(owner, lease);
        }
        return OptionalLong.of(lease.version());
    }

    private boolean isChanging() {
        return registry.getTransactionKey() != null && registry.getResource(RuleCacheVersions.class) != null;
    }

    private static void outlastLeases() {
        try {
            Thread.sleep(TERM.plus(MARGIN).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
