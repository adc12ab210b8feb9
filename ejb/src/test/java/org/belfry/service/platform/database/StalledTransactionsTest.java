package org.belfry.service.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.junit.jupiter.api.Test;

class StalledTransactionsTest {
    private static final String LOCK = "select pg_advisory_xact_lock(1)";

    private final ScratchDatabase scratch = ScratchDatabase.migrated();
    private final LocalDatabase paused = new LocalDatabase(scratch);
    private final LocalDatabase other = new LocalDatabase(scratch);

    @Test
    void aSilentNodeLosesItsLocksAndItsPlacesInTheQueuesForThem() {
        OpenTransaction holder = new OpenTransaction(paused, () -> paused.list(LOCK, row -> true));
        var waiter =
                OpenTransaction.inBackground(() -> new OpenTransaction(paused, () -> paused.list(LOCK, row -> true)));
        await().until(() -> other.number("select count(*) from pg_locks where not granted") == 1);

        assertThat(StalledTransactions.end(other, Duration.ofHours(1))).isZero();
        assertThat(other.endStalledTransactions()).isEqualTo(2);

        other.transact(() -> other.list(LOCK, row -> true));
        assertThatThrownBy(holder::commit).hasMessageContaining("try again");
        await().until(waiter::isDone);
    }

    @Test
    void anApplicationLosesBelfrysLocksOnlyWhenItsNodeIsSilent() {
        OpenTransaction holder = new OpenTransaction(
                paused::transactAsApplication,
                () -> new LockQueue(paused, 40).run("owner", () -> paused.list(LOCK, row -> true)));
        other.update("insert into belfry_heartbeat values (?, 'infinity')", paused.node());
        assertThat(other.endStalledTransactions()).isZero();

        StalledTransactions.heartbeat(paused);

        assertThat(other.endStalledTransactions()).isEqualTo(1);
        other.transact(() -> other.list(LOCK, row -> true));
        assertThatThrownBy(holder::commit).hasMessageContaining("try again");
    }

    @Test
    void anApplicationThatHasNoneOfBelfrysLocksIsLeftAlone() throws SQLException {
        paused.transact(() -> paused.number("select 1"));
        try (Connection reused = scratch.lend();
                LocalTransaction application = new LocalTransaction(reused)) {
            application.list(LOCK, row -> true);

            assertThat(other.endStalledTransactions()).isZero();
            assertThat(application.first("show idle_in_transaction_session_timeout", row -> row.getString(1)))
                    .contains("0");
        }
    }

    @Test
    void aReadOnlyDatabaseIsATransientFailure() {
        assertThatThrownBy(() -> other.transact(() -> {
                    other.update("set transaction read only");
                    other.update("create table any_table ()");
                }))
                .isInstanceOfSatisfying(
                        BelfryException.class, e -> assertThat(e.getReason()).isEqualTo(Reason.UNAVAILABLE));
    }
}
