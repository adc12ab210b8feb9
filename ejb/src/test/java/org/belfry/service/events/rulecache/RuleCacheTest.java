package org.belfry.service.events.rulecache;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.transaction.TransactionSynchronizationRegistry;
import java.lang.reflect.Proxy;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.database.LockQueue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two nodes that share nothing but the database. The owner's name stands in for its rules. */
class RuleCacheTest {
    private final Database database = new LocalDatabase();
    private final String owner = UUID.randomUUID().toString();
    private final AtomicInteger loads = new AtomicInteger();
    private final RuleCacheVersions writer = node();
    private final RuleCache<String> reader = new RuleCache<>(node(), key -> {
        loads.incrementAndGet();
        return database.first("select name from belfry_owner where key = ?", row -> row.getString(1), key)
                .orElseThrow();
    });

    @BeforeEach
    void createOwner() {
        database.update("insert into belfry_owner (key, name, created_at) values (?, '0', now())", owner);
    }

    @Test
    void aChangeIsInForceOnAnotherNodeAsSoonAsItsCallReturns() {
        for (int round = 1; round <= 5; round++) {
            String rules = Integer.toString(round);
            writer.locked(owner, () -> {
                database.update("update belfry_owner set name = ? where key = ?", rules, owner);
                writer.changed(owner);
                return true;
            });

            assertThat(reader.get(owner)).isEqualTo(rules);
        }
    }

    @Test
    void rulesThatDoNotChangeAreLoadedOnce() {
        for (int i = 0; i < 1000; i++) {
            assertThat(reader.get(owner)).isEqualTo("0");
        }

        assertThat(loads).hasValue(1);
    }

    /** Its registry knows of no transaction, which only matters to a node that reads what it is changing. */
    private RuleCacheVersions node() {
        RuleCacheVersions versions = new RuleCacheVersions();
        versions.database = database;
        versions.lockQueue = new LockQueue(database, 40);
        versions.registry = (TransactionSynchronizationRegistry) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {TransactionSynchronizationRegistry.class},
                (registry, method, arguments) -> null);
        return versions;
    }
}
