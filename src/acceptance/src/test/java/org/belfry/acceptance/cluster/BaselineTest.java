package org.belfry.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.Map;
import java.util.TreeMap;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Parallel;
import org.belfry.acceptance.harness.Server;
import org.belfry.acceptance.workload.TestApplication;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Nothing leaks. The baseline is taken after a like load, as pools keep what they have once needed. */
@Tag("faults")
@DisabledIfSystemProperty(named = "acceptance.seed", matches = ".+")
@DisabledIfSystemProperty(named = "acceptance.faults", matches = ".+")
@EnabledIfSystemProperty(named = "acceptance.long", matches = "true")
class BaselineTest extends OnCluster {
    private static final int THREADS = 4;
    private static final int PUBLISHES = 10_000;

    /** A pool may meet a new peak. The rarest path below is taken 250 times, so a leak on it is far more. */
    private static final int SLACK = 12;

    private final Api node = cluster.nodes.get(0).admin();

    @Test
    void sessionsConnectionsAndThreadsReturnToTheirBaseline() {
        publish(Server.uniqueName("warm-up"), 1000);
        Map<String, Integer> baseline = counts();
        String prefix = Server.uniqueName("counted");

        publish(prefix, PUBLISHES);

        eventually(() -> assertThat(column("select count(*) from belfry_event where id like '" + prefix + "%'"))
                .isEqualTo(PUBLISHES / 2));
        eventually(() -> {
            assertThat(column("select count(*) from pg_stat_activity where state like 'idle in transaction%'"))
                    .isZero();
            assertThat(counts())
                    .allSatisfy((what, count) ->
                            assertThat(count).as(what).isLessThanOrEqualTo(baseline.get(what) + SLACK));
        });
        cluster.assertNothingInDoubt();
        FaultReport.addBaseline(baseline, counts());
    }

    private void publish(String prefix, int count) {
        Parallel.run(THREADS, thread -> {
            for (int i = 0; i < count / THREADS; i++) {
                WritePath path = switch (i / 2 % 20) {
                    case 0 -> WritePath.BEANS_AND_DATABASE;
                    case 1 -> WritePath.INBOX_AND_DATABASE;
                    default -> WritePath.BEANS;
                };
                TestApplication.change(node, path, prefix + "-" + thread + "-" + i, 1, 10, i % 2 == 0)
                        .ok();
            }
        });
    }

    private Map<String, Integer> counts() {
        return new TreeMap<>(Map.of(
                "Threads of the node", TestApplication.threads(node).size(),
                "Database connections",
                        column("select count(*) from pg_stat_activity where backend_type = 'client backend'"),
                "Broker connections", ((Number) cluster.broker.ask("getConnectionCount")).intValue(),
                "Broker sessions", ((Number) cluster.broker.ask("getSessionCount")).intValue()));
    }

    private int column(String sql) {
        return Integer.parseInt(cluster.database.column("belfry", sql).get(0));
    }
}
