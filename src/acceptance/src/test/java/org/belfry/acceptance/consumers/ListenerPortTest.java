package org.belfry.acceptance.consumers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.harness.Scrape;
import org.belfry.acceptance.harness.Server;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListenerPortTest {
    private static final String ARCHIVE = "port-orders.war";
    private static final String SUBSCRIPTION = "subscriptions/" + OrderListener.PORT;

    private final Server server = Server.shared();
    private final Api admin = server.admin();

    @BeforeAll
    static void deploy() {
        Server.shared().deploy(ShrinkWrap.create(WebArchive.class, ARCHIVE).addClass(OrderListener.class));
    }

    @AfterAll
    static void undeploy() {
        Server.shared().undeploy(ARCHIVE);
        Server.shared().admin().delete(SUBSCRIPTION).ok();
    }

    @BeforeEach
    void startThePort() {
        assertThat(admin.get(SUBSCRIPTION).ok().text("/group")).isEqualTo(OrderListener.GROUP);
        setPort(true, 1);
    }

    @Test
    void theHelpersSelectorDropsWhatDoesNotMatchButNoRemove() {
        String id = order("ignore");
        admin.patch("events/" + id, Map.of("msg", "notice")).ok();
        admin.delete("events/" + id).ok();

        eventually(() -> assertThat(heard(id)).hasSize(2).first().isEqualTo("UPDATE 2 at attempt 1"));
        assertThat(heard(id).get(1)).startsWith("REMOVE");
    }

    @Test
    void aRollbackUndoesTheMdbsWorkAndKeepsTheEventsOrder() {
        String id = order("roll back once");
        admin.patch("events/" + id, Map.of("msg", "fine")).ok();

        eventually(() -> assertThat(heard(id)).containsExactly("CREATE 1 at attempt 2", "UPDATE 2 at attempt 1"));
    }

    @Test
    void anMdbThatKeepsThrowingLeavesADeadLetterAndGoesOn() {
        List<Integer> before = Scrape.of(admin).attempts(OrderListener.PORT);
        String id = order("throw");
        admin.patch("events/" + id, Map.of("msg", "fine")).ok();

        eventually(() -> assertThat(heard(id)).containsExactly("UPDATE 2 at attempt 1"));
        assertThat(admin.get(SUBSCRIPTION + "/deliveries?state=dead").ok().body())
                .contains(id, "no such customer");
        eventually(() -> {
            Scrape scrape = Scrape.of(admin);
            List<Integer> after = scrape.attempts(OrderListener.PORT);
            assertThat(after.get(0)).isGreaterThan(before.get(0));
            assertThat(after).endsWith(before.get(1) + 2, before.get(2) + 1);
            assertThat(scrape.sum("belfry_delivery_latency_seconds_count", "owner=default", "type=listener-port"))
                    .isGreaterThanOrEqualTo(after.get(0));
        });
    }

    @Test
    void aFailedCommitsDeadLetterHasTheCauseAndIsNotRetriedOnceSuperseded() {
        String id = order("fail the commit");
        admin.patch("events/" + id, Map.of("msg", "fine")).ok();
        eventually(() -> assertThat(heard(id)).containsExactly("UPDATE 2 at attempt 1"));
        String dead = SUBSCRIPTION + "/deliveries?state=dead";
        assertThat(admin.get(dead).ok().body()).contains(id, "duplicate order number", "\"superseded\":true");

        admin.post(SUBSCRIPTION + "/retry", Map.of()).ok();
        assertThat(admin.get(SUBSCRIPTION + "/deliveries").ok().body()).doesNotContain(id);
    }

    @Test
    void aStoppedPortKeepsItsNotificationsAlsoThroughARedeployment() {
        setPort(false, 1);
        String id = order("fine");
        server.undeploy(ARCHIVE);
        deploy();
        eventually(() -> assertThat(admin.get(SUBSCRIPTION + "/deliveries?state=pending")
                        .ok()
                        .body())
                .contains(id));
        assertThat(heard(id)).isEmpty();

        setPort(true, 1);
        eventually(() -> assertThat(heard(id)).containsExactly("CREATE 1 at attempt 1"));
    }

    @Test
    void aBatchedPortPutsManyNotificationsInAMessage() {
        setPort(true, 10);
        String first =
                admin.publish(Stream.generate(() -> event("fine")).limit(25).toList());

        eventually(() -> assertThat(receipts(first).each("/data/among")).containsExactly("10"));
    }

    @ParameterizedTest
    @CsvSource({"nowhere, PUT /api/v1/subscriptions/nowhere", "belfry.inbox, Give listenerPort a name of your own"})
    void aWrongPortFailsTheDeploymentWithAdvice(String port, String advice) {
        String descriptor = """
                <ejb-jar xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0"><enterprise-beans><message-driven>
                  <ejb-name>Misplaced</ejb-name>
                  <ejb-class>%s</ejb-class>
                  <messaging-type>jakarta.jms.MessageListener</messaging-type>
                  <activation-config>
                    <activation-config-property>
                      <activation-config-property-name>listenerPort</activation-config-property-name>
                      <activation-config-property-value>%s</activation-config-property-value>
                    </activation-config-property>
                  </activation-config>
                </message-driven></enterprise-beans></ejb-jar>""".formatted(Misplaced.class.getName(), port);
        WebArchive archive = ShrinkWrap.create(WebArchive.class, "misplaced.war")
                .addClass(Misplaced.class)
                .addAsWebInfResource(new StringAsset(descriptor), "ejb-jar.xml");

        assertThatThrownBy(() -> server.deploy(archive)).hasMessageContaining(advice);
    }

    private void setPort(boolean enabled, int batch) {
        Map<String, Object> target = Map.of("type", "listener-port", "batch", batch);
        admin.put(SUBSCRIPTION, Map.of("group", OrderListener.GROUP, "enabled", enabled, "target", target))
                .ok();
    }

    private String order(String message) {
        return admin.publish(event(message));
    }

    private static Map<String, String> event(String message) {
        return Map.of("extensionName", "PortOrder", "msg", message);
    }

    private List<String> heard(String id) {
        return receipts(id).each("/msg");
    }

    private Reply receipts(String id) {
        return admin.get("events?order=asc&selector={}", "@extensionName = 'PortReceipt' and data/of = '" + id + "'");
    }
}
