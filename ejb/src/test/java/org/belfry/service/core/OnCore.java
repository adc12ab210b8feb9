package org.belfry.service.core;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.belfry.internal.event.Json;
import org.belfry.internal.link.Addresses;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.routing.journal.Notification;
import org.junit.jupiter.api.BeforeEach;

/** A test with an owner of its own, whose group and port {@code severe} take a severity of 50 or more. */
abstract class OnCore {
    final String owner = "owner-" + UUID.randomUUID();
    final FakeBroker broker = new FakeBroker();
    CoreNode node;

    @BeforeEach
    void makeOwner() {
        node = newNode();
        node.createOwner();
        node.subscribe("severe", "@severity >= 50");
        node.relay();
    }

    CoreNode newNode() {
        return new CoreNode(new LocalDatabase(), broker, owner);
    }

    String address(String port) {
        return Addresses.port(owner, port);
    }

    List<JsonNode> received(String port) {
        return broker.received(address(port));
    }

    /** Such as "CREATE a 1". */
    List<String> heard(String port) {
        return received(port).stream()
                .map(one -> one.get("type").asText() + " "
                        + one.get("globalInstanceId").asText() + " " + one.get("revision"))
                .toList();
    }

    static List<JsonNode> parsed(List<Notification> notifications) {
        return notifications.stream()
                .<JsonNode>map(one -> Json.parse(one.toJson()))
                .toList();
    }

    /** What a consumer holds after it has applied the notifications, as they come, to what it held. */
    static Map<String, Long> apply(Map<String, Long> before, List<JsonNode> notifications) {
        Map<String, Long> held = new HashMap<>(before);
        for (JsonNode one : notifications) {
            held.compute(
                    one.get("globalInstanceId").asText(),
                    (id, old) -> one.has("event") ? one.get("revision").asLong() : null);
        }
        return held;
    }
}
