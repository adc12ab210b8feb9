package org.belfry.acceptance.rest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.Test;

/** Has PostgreSQL explain the very statements that the server sends. */
class IndexesTest extends OnSharedServer {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final String WAITING = """
            select query from pg_stat_activity
            where wait_event = 'relation' and query like '%order by creation_time%'""";

    @Test
    void aQueryByTimeNameOrTermGoesStraightToItsEvent() throws Exception {
        owner.publish(IntStream.range(0, 2000).mapToObj(IndexesTest::event).toList());
        server.sql("vacuum analyze belfry_event");
        String time = START.plusSeconds(30).toString();

        assertThat(plan("@creationTime < '%s'", time))
                .containsPattern(probe("belfry_event_by_time", "creation_time <"));
        assertThat(plan("@extensionName = '%s'", "Kind0"))
                .containsPattern(probe("belfry_event_by_name", "extension_name ="));
        assertThat(plan("data/order = '%s'", "order-0")).containsPattern(probe("belfry_event_by_term", "terms @>"));
    }

    /** The plan of a query for the first event. Its statement is read while it waits for a lock. */
    private String plan(String selector, String value) throws Exception {
        CompletableFuture<Reply> query;
        List<String> statements;
        try (AutoCloseable lock = server.lock("lock table belfry_event")) {
            query = CompletableFuture.supplyAsync(() -> owner.get("events?selector={}", selector.formatted(value)));
            statements = await().until(() -> server.sql(WAITING), found -> !found.isEmpty());
        }
        assertThat(query.join().each("/globalInstanceId")).containsExactly("e0");

        String bound = statements.get(0).replace("$1", "'" + owner.key() + "'").replace("$2", "'" + value + "'");
        return String.join("\n", server.sql("explain " + bound));
    }

    private static String probe(String index, String condition) {
        return index + " .*\\n *Index Cond: .*" + condition;
    }

    private static Map<String, Object> event(int number) {
        return Map.of(
                "globalInstanceId",
                "e" + number,
                "creationTime",
                START.plusSeconds(60L * number).toString(),
                "extensionName",
                "Kind" + number,
                "data",
                Map.of("order", "order-" + number));
    }
}
