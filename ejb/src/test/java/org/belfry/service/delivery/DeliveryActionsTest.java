package org.belfry.service.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.enterprise.event.Event;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.text.Documents;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeliveryActionsTest extends OnNodes {
    private final DeliveryActions actions = new DeliveryActions();
    private final Caller caller = Caller.trusted(owner, "operator");
    private final List<String> audited = new ArrayList<>();

    @BeforeEach
    @SuppressWarnings("unchecked")
    void wire() {
        actions.database = node.database;
        actions.lockQueue = node.deadLetters.lockQueue;
        actions.targets = node.deadLetters.targets;
        actions.order = node.deadLetters.order;
        actions.leases = node.deadLetters.leases;
        actions.scheduler = node.scheduler;
        actions.clock = node.deadLetters.clock;
        actions.changes = (Event<AdminChange>) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Event.class}, (proxy, method, arguments) -> {
                    AdminChange change = (AdminChange) arguments[0];
                    return audited.add(change.kind() + " " + change.name());
                });
    }

    @Test
    void oneDeadLetterIsRetriedUnlessItIsSuperseded() {
        receiver = parsed -> DOWN;
        node.receive(subscribe("hook", "{`retries`: []}"), 0, message("a1", "a2", "b1"));
        eventually(() -> assertThat(ids(DeliveryState.DEAD)).hasSize(3));
        receiver = parsed -> OK;

        actions.retry(caller, "hook", "a2");
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).containsExactly("a2"));
        assertThatThrownBy(() -> actions.retry(caller, "hook", "a1")).hasMessageContaining("superseded");
        assertThatThrownBy(() -> actions.discard(caller, "hook", "a2")).hasMessageContaining("has been delivered");
        assertThat(ids(DeliveryState.DEAD)).containsExactly("a1", "b1");
        assertThat(audited).containsExactly("retry a2");
    }

    @Test
    void aWaitingRetryIsMadeDueAndADiscardLetsTheNextOfItsKeyGoOn() {
        receiver = parsed -> parsed.id().equals("a1") ? DOWN : OK;
        node.receive(subscribe("hook", "{`retries`: [`PT1H`, `PT1H`]}"), 0, keyed("k", "a1", "b1"));
        eventually(
                () -> assertThat(list(DeliveryState.PENDING).get(0).attempts()).hasSize(1));
        actions.retry(caller, "hook", "a1");
        eventually(
                () -> assertThat(list(DeliveryState.PENDING).get(0).attempts()).hasSize(2));
        assertThatThrownBy(() -> actions.retry(caller, "hook", "b1")).hasMessageContaining("waits for an earlier");

        actions.discard(caller, "hook", "a1");
        eventually(() -> assertThat(ids(null)).containsExactly("b1"));
        eventually(() -> assertThat(tried).containsExactly("a1", "a1", "b1"));
        assertThat(audited).containsExactly("retry a1", "delivery a1");
    }

    @Test
    void aDiscardHoldsForWhatIsUnderWayOrLoaded() {
        receiver = parsed -> parsed.id().equals("a1") ? slowReply.join() : OK;
        long hook = subscribe("hook", "{`concurrency`: 1, `retries`: [`PT0S`]}");
        node.receive(hook, 0, message("a1", "b1", "c1"));
        eventually(() -> assertThat(tried).containsExactly("a1"));

        actions.discard(caller, "hook", "a1");
        actions.discard(caller, "hook", "b1");
        String lease = lease(hook);
        eventually(() -> assertThat(lease(hook)).isNotEqualTo(lease));
        slowReply.complete(DOWN);

        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).containsExactly("c1"));
        assertThat(ids(null)).containsExactly("c1");
        assertThat(tried).containsExactly("a1", "c1");
    }

    @Test
    void aDeliveryIsShownWithTheFieldsOfTheListAndItsRequest() {
        receiver = parsed -> DOWN;
        node.receive(subscribe("hook", "{`retries`: []}"), 0, message("a1"));
        eventually(() -> assertThat(ids(DeliveryState.DEAD)).hasSize(1));
        DeliveryDetails details = new DeliveryDetails();
        details.database = node.database;
        details.targets = actions.targets;
        details.connections = node.scheduler.connections;

        assertThat(Documents.write(details.show(owner, "hook", "a1")))
                .startsWith("{\"id\":\"a1\"")
                .contains("\"request\":{\"id\":\"a1\"", "Rendered again");
        assertThatThrownBy(() -> details.show(owner, "hook", "b1")).hasMessageContaining("b1");
    }

    private String lease(long hook) {
        return database.first(
                        "select held_until from belfry_delivery_queue where subscription_id = ?",
                        row -> row.getString(1),
                        hook)
                .orElseThrow();
    }
}
