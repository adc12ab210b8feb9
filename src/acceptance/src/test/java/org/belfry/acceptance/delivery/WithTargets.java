package org.belfry.acceptance.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Receiver;
import org.junit.jupiter.api.AfterEach;

/** A test with a receiver, whose subscriptions hear of its own events and not of Belfry's audit events. */
abstract class WithTargets extends OnSharedServer {
    static final String OWN_EVENTS = "@extensionName = 'Own'";

    final Receiver receiver = new Receiver();

    /** The owner's caller for what touches the server's machine. */
    final Api operator = owner.asSuperadmin();

    /** Retries could otherwise reach a port that a later test has taken. */
    @AfterEach
    void unsubscribe() {
        operator.get("subscriptions").each("/name").forEach(name -> operator.delete("subscriptions/{}", name));
        receiver.close();
    }

    void subscribe(String name, Map<String, ?> target) {
        operator.put("subscriptions/" + name, Map.of("selector", OWN_EVENTS, "target", target))
                .ok();
    }

    /** A webhook to the receiver, with further fields. */
    Map<String, Object> webhook(Map<String, ?> fields) {
        Map<String, Object> target = new HashMap<>(Map.of("type", "webhook", "url", receiver.url("/hook")));
        target.putAll(fields);
        return target;
    }

    String publish(String message) {
        return owner.publish(Map.of("extensionName", "Own", "severity", 50, "msg", message));
    }

    List<JsonNode> awaitDeliveries(String subscription, String state, int count) {
        String list = "subscriptions/" + subscription + "/deliveries?state=" + state;
        eventually(() -> assertThat(owner.get(list).items()).hasSize(count));
        return owner.get(list).items();
    }
}
