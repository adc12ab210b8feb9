package org.belfry.acceptance.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Owner;
import org.belfry.acceptance.harness.Parallel;
import org.belfry.acceptance.harness.Receiver;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

class ConnectionPoolTest extends OnSharedServer {
    private static final int POOL_SIZE = 40;
    private static final int CLIENTS = 60;
    private static final String PERSISTENCE = """
            <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
              <persistence-unit name="shop">
                <jta-data-source>jdbc/belfry</jta-data-source>
                <properties>
                  <property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/>
                </properties>
              </persistence-unit>
            </persistence>""";

    @Test
    void manyClientsSaveGroupsAtOnce() {
        Parallel.run(CLIENTS, client -> owner.group("group-" + client, "@severity = " + client));

        assertThat(owner.all("groups")).hasSize(CLIENTS + 1);
    }

    @Test
    void clientsThatWaitForLocksLeaveThePoolToOtherOwners() throws Exception {
        Owner other = server.newOwner();
        List<String> ids = IntStream.range(0, CLIENTS)
                .mapToObj(client -> owner.publish(Map.of("severity", 1)))
                .toList();
        CompletableFuture<Void> waiting;
        try (AutoCloseable lock =
                server.lock("select from belfry_event where owner = '" + owner.key() + "' for update")) {
            waiting = CompletableFuture.runAsync(() -> Parallel.run(
                    CLIENTS - 10,
                    client -> owner.patch("events/" + ids.get(client), Map.of("severity", 2))
                            .ok()));
            await().until(() -> waitingForLocks() >= POOL_SIZE / 4);

            other.group("mine", "@severity = 3");
            other.patch("events/" + other.publish(Map.of("severity", 1)), Map.of("severity", 3))
                    .ok();

            assertThat(other.get("groups/mine/notifications").each("/type")).containsExactly("CREATE");
            assertThat(waitingForLocks()).isEqualTo(POOL_SIZE / 4);
        }
        waiting.join();
    }

    /** A thread that asked for a second connection would wait for itself, until the pool refused it. */
    @Test
    void everyKindOfChangeNeedsOnlyOneConnectionAndAnApplicationsEventTableIsItsOwn() {
        owner.publish(Map.of("globalInstanceId", "kept", "severity", 60));
        server.deploy(ShrinkWrap.create(WebArchive.class, "pool.war")
                .addClasses(PoolServlet.class, Event.class, Shop.class)
                .addAsResource(new StringAsset(PERSISTENCE), "META-INF/persistence.xml"));
        try (Receiver receiver = new Receiver()) {
            assertThat(server.sql("select count(*) from event")).containsExactly("0");
            owner.post("/pool/connections?" + (POOL_SIZE - 1)).ok();

            changeRules(receiver);
            changeEvents();
            changeTheRest();

            eventually(() -> assertThat(receiver.requests())
                    .anyMatch(request -> request.body().contains("kept")));
        } finally {
            owner.delete("/pool/connections").ok();
            server.undeploy("pool.war");
        }
    }

    private void changeRules(Receiver receiver) {
        Map<String, Object> port = Map.of("group", "severe", "target", Map.of("type", "listener-port"));
        owner.group("severe", "@severity >= 50");
        owner.put("subscriptions/port", port).ok();
        owner.delete("subscriptions/port").ok();
        owner.put("subscriptions/port", port).ok();
        owner.put(
                        "subscriptions/hook",
                        Map.of(
                                "group",
                                "severe",
                                "backfill",
                                true,
                                "target",
                                Map.of("type", "webhook", "url", receiver.url("/"))))
                .ok();
        owner.group("severe", "@severity >= 60");
        owner.post("subscriptions/port/replay", Map.of("from", "2020-01-01T00:00:00Z"))
                .ok();
        owner.post("subscriptions/hook/retry").ok();
        Map<String, Object> bundle = Map.of("version", "1.1", "groups", List.of(Map.of("name", "extra")));
        owner.post("rules/diff", bundle).ok();
        owner.put("rules", bundle).ok();
        owner.get("rules").ok();
        owner.delete("groups/extra").ok();
        owner.put("definitions/Order", Map.of()).ok();
        owner.put("filter", Map.of("drop", "@severity = 1")).ok();
    }

    private void changeEvents() {
        owner.post("events", List.of(Map.of("globalInstanceId", "a"), Map.of("globalInstanceId", "b", "severity", 5)))
                .ok();
        owner.patch("events/a", Map.of("severity", 70)).ok();
        owner.get("events/a/trace").ok();
        owner.delete("events/a").ok();
    }

    private void changeTheRest() {
        server.newOwner();
        owner.delete(
                        "tokens/{}",
                        owner.post("tokens", Map.of("name", "t", "roles", List.of("consumer")))
                                .ok()
                                .text("/id"))
                .ok();
        owner.put("schedules/nightly", Map.of("cron", "0 3 * * *", "type", "export"))
                .ok();
        for (Map<String, Object> job : List.<Map<String, Object>>of(
                Map.of("type", "backfill", "parameters", Map.of("subscription", "port")),
                Map.of("type", "purge", "parameters", Map.of("selector", "@severity = 5")))) {
            String id = owner.post("jobs", job).ok().text("/id");
            eventually(() -> assertThat(owner.get("jobs/{}", id).text("/state")).isEqualTo("finished"));
        }
        owner.get("status").ok();
    }

    private int waitingForLocks() {
        return Integer.parseInt(server.sql("select count(*) from pg_stat_activity where wait_event_type = 'Lock'")
                .get(0));
    }
}
