package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The deliveries of a listener port. */
class DeliveriesScreenTest extends InBrowser {
    @BeforeEach
    void subscribe() {
        owner.put("subscriptions/port", Map.of("selector", "@severity = 10", "target", Map.of("type", "listener-port")))
                .expect(201);
    }

    /** A port without a consumer would go on to raise monitor events. */
    @AfterEach
    void unsubscribe() {
        owner.delete("subscriptions/port").expect(204);
    }

    @Test
    void oneDeadLetterIsRetriedAndAnotherIsDiscarded() {
        publishOrders(3);
        rollBackUntilDead(3);
        tab.signIn(owner);
        tab.open("subscriptions/port?state=dead", "port");

        tab.click("Retry order-1 to port");
        tab.seesElements("tbody tr", 2);
        assertThat(deliveries("pending")).containsExactly("order-1");

        tab.type("Search deliveries", "order-2");
        tab.click("CREATE of revision 1");
        tab.sees("[aria-label=Request]", "as the broker holds it", "order-2");
        tab.click("Discard");
        tab.click("Discard delivery");
        tab.isAt("port");
        assertThat(deliveries("dead")).containsExactly("order-3");
        assertThat(deliveries("pending")).containsExactly("order-1");
    }

    @Test
    @Tag("slow")
    void aSearchSaysWhenItCoversOnlyAPartOfTheList() {
        publishOrders(201);
        eventually(() -> assertThat(deliveries("pending")).hasSize(201));
        tab.signIn(owner);
        tab.open("subscriptions/port?q=order-201", "port");
        tab.sees("[aria-label=Deliveries]", "only the oldest 200", "No delivery matches");

        tab.click("Load more");
        tab.sees("tbody tr", "order-201");
        assertThat(tab.texts("[aria-label=Deliveries]").get(0)).doesNotContain("There are more");
        tab.type("Search deliveries", "");
        tab.seesElements("tbody tr", 50);
        assertThat(tab.texts("tbody .id")).isEqualTo(deliveries("pending").subList(0, 50));
    }

    private void publishOrders(int count) {
        owner.publish(IntStream.rangeClosed(1, count)
                .mapToObj(n -> Map.of("globalInstanceId", "order-" + n, "severity", 10))
                .toList());
    }

    private void rollBackUntilDead(int count) {
        try (JMSContext jms = server.jms();
                JMSContext transacted = jms.createContext(JMSContext.SESSION_TRANSACTED);
                JMSConsumer port = transacted.createConsumer(jms.createQueue("belfry." + owner.key() + ".port.port"))) {
            eventually(() -> {
                if (port.receive(100) != null) {
                    transacted.rollback();
                }
                assertThat(deliveries("dead")).hasSize(count);
            });
        }
    }

    private List<String> deliveries(String state) {
        return owner.get("subscriptions/port/deliveries?limit=1000&state=" + state)
                .each("/globalInstanceId");
    }
}
