package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.harness.Server;
import org.belfry.acceptance.workload.TestApplication;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The moment that random faults seldom hit: a database prepares a transaction, and its answer is lost. */
@Tag("faults")
class InDoubtTest extends OnCluster {
    private final Api node = cluster.nodes.get(0).admin();
    private final String id = Server.uniqueName("doubt");

    @Test
    void aBranchPreparedBehindACutConnectionIsRolledBackWithNoRestart() {
        application(
                "create function delay_commit() returns trigger language plpgsql as 'begin perform pg_sleep(2); return null; end'");
        application("create constraint trigger delay_commit after insert on booking initially deferred for each row"
                + " when (new.entry like '" + id + "%') execute function delay_commit()");
        CompletableFuture<Reply> change = CompletableFuture.supplyAsync(
                () -> TestApplication.change(node, WritePath.BEANS_AND_DATABASE, id, 1, 10, true));
        eventually(() -> assertThat(application("select pid from pg_stat_activity where wait_event = 'PgSleep'"))
                .isNotEmpty());

        cluster.toDatabase.cut();
        change.join().expect(503);
        eventually(() -> assertThat(application("select database from pg_prepared_xacts"))
                .contains("application"));
        cluster.toDatabase.restore();

        cluster.assertNothingInDoubt();
        assertThat(application("select entry from booking where entry like '" + id + "%'"))
                .isEmpty();
        eventually(() -> node.get("events/{}", id).problem(404));
    }

    private List<String> application(String sql) {
        return cluster.database.column("application", sql);
    }
}
