package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.belfry.acceptance.harness.Receiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An operator's work among 150 subscriptions, one of which has 115 dead letters. */
class OnCallTest extends InBrowser {
    private static final String TRACE = "[aria-label='Trace: subscriptions']";

    @AutoClose
    private final Receiver receiver = new Receiver();

    @BeforeEach
    void oneShopRefusesItsOrders() {
        receiver.answer(request -> new Receiver.Answer(422, Map.of(), "unknown currency"));
        subscribe(IntStream.rangeClosed(1, 150).mapToObj(this::shop).toList());
        owner.publish(IntStream.rangeClosed(1, 115)
                .mapToObj(n -> Map.of("globalInstanceId", "order-" + n, "data", Map.of("shop", 117)))
                .toList());
        eventually(() -> assertThat(deadLetters()).hasSize(115));
    }

    @AfterEach
    void unsubscribe() {
        subscribe(List.of());
    }

    @Test
    void theFailingSubscriptionIsFoundAndOneMissedEventIsSentAgain() {
        tab.signIn(owner);
        tab.sees(".title", "Needs attention");
        tab.sees("[aria-label=Problems] tbody tr", "shop-117", "115 dead letters");
        tab.sees("[aria-label=Monitors] tbody tr", "Delivery to shop-117", "422");
        tab.follow("a.tile.fail");
        tab.isAt("Subscriptions");
        tab.sees("tbody tr:first-child", "shop-117", "115");
        tab.click("Name");
        tab.sees("tbody tr:nth-child(2)", "shop-2");
        tab.type("Search subscriptions", "dead");
        tab.sees(".toolbar", "1 of 150 subscriptions");
        tab.click("shop-117");

        tab.click("Event");
        tab.sees("tbody tr:nth-child(10) .id", "order-10");
        tab.type("Search deliveries", "currency order-11");
        tab.sees(".toolbar", "7 of 115 deliveries");

        tab.enter("Event id", "order-42");
        tab.sees(TRACE, "shop-117", "is a dead letter", "422");
        tab.click("Show all subscriptions");
        tab.sees(TRACE, "149 did not match");
        assertThat(tab.texts(TRACE + " .verdict.ok")).isEmpty();
        assertThat((Long) tab.script("return document.body.scrollHeight")).isLessThan(1500);
        tab.type("Ask about a subscription", "shop-116");
        tab.sees(TRACE, "shop-116", "data/shop is '117'");
        tab.type("Ask about a subscription", "");

        tab.click("CREATE of revision 1");
        tab.sees("[aria-label=Attempts]", "422", "unknown currency");
        tab.sees("[aria-label=Request]", "POST " + receiver.url("/117"), "********", "order-42");
        assertThat(tab.texts("main").get(0)).doesNotContain("key-of-117");

        receiver.answer(204);
        tab.click("Retry");
        tab.sees(".title", "Delivered");
        assertThat(receiver.requests()).hasSize(116);
        assertThat(receiver.requests().get(115).header("Belfry-Event-Id")).isEqualTo("order-42");
        assertThat(deadLetters()).hasSize(114).doesNotContain("order-42");

        tab.open("events/order-43", "order-43");
        tab.click("CREATE of revision 1");
        tab.click("Discard");
        tab.click("Discard delivery");
        tab.click("Retry all dead letters");
        tab.sees("dialog", "Retry 113 dead letters?");
        tab.click("Cancel");
        assertThat(deadLetters()).hasSize(113).doesNotContain("order-43");
    }

    private Map<String, ?> shop(int n) {
        Map<String, ?> target = Map.of(
                "type", "webhook",
                "url", receiver.url("/" + n),
                "deadOn", List.of(422),
                "headers", Map.of("X-Api-Key", "key-of-" + n));
        return Map.of("name", "shop-" + n, "selector", "data/shop = " + n, "target", target);
    }

    private void subscribe(List<?> subscriptions) {
        owner.put("rules?prune=true", Map.of("version", "1.0", "subscriptions", subscriptions))
                .ok();
    }

    private List<String> deadLetters() {
        return owner.get("subscriptions/shop-117/deliveries?state=dead&limit=1000")
                .each("/globalInstanceId");
    }
}
