package org.belfry.service.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.belfry.BelfryException;
import org.junit.jupiter.api.Test;

/** No broker is linked in these tests. */
class PortQueuesTest {
    private final PortQueues queues = new PortQueues("acme", "billing");

    @Test
    void withoutTheBrokerATraceLearnsNothingAndGoesOn() {
        assertThat(queues.ofEvent("disk-1")).isEqualTo(new PortQueues.Found(List.of(), false));
        assertThat(queues.lacksConsumer()).isFalse();
    }

    @Test
    void withoutTheBrokerAListIsRefusedRatherThanEmpty() {
        assertThatThrownBy(() -> queues.list(DeliveryState.DEAD, new DeliveryHistory.Filter(null, false, null, 10)))
                .isInstanceOf(BelfryException.class)
                .hasMessageContaining("broker");
    }
}
