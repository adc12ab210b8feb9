package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.belfry.CommonBaseEvent;
import org.belfry.service.access.Caller;
import org.junit.jupiter.api.Test;

class OrderingKeyTest extends OnCore {
    private final Caller caller = Caller.trusted(owner, "test");

    @Test
    void theKeyIsTheMessageGroupOfEveryNotification() {
        publish("a", "order-7");
        node.update("a", 70);
        publish("b", null);
        node.remove("a");
        node.relay();

        assertThat(broker.messageGroups).containsExactly("order-7", "order-7", "b", "order-7");
    }

    @Test
    void theKeyIsFixedOnceStoredAndSelectorsSeeIt() {
        node.subscribe("seven", "@orderingKey = 'order-7'");
        publish("a", "order-7");
        publish("b", null);
        for (String key : Arrays.asList("order-8", null)) {
            assertThatThrownBy(() -> rekey("a", key)).hasMessageContaining("orderingKey cannot");
        }
        assertThatThrownBy(() -> rekey("b", "order-7")).hasMessageContaining("orderingKey cannot");
        node.relay();

        assertThat(node.query("seven")).isEqualTo(Map.of("a", 1L));
        assertThat(heard("seven")).containsExactly("CREATE a 1");
    }

    private void rekey(String id, String key) {
        node.editor.update(
                caller, id, event -> event.toBuilder().orderingKey(key).build());
    }

    private void publish(String id, String key) {
        node.publisher.publish(
                caller,
                List.of(CommonBaseEvent.builder()
                        .globalInstanceId(id)
                        .severity(60)
                        .orderingKey(key)
                        .build()));
    }
}
