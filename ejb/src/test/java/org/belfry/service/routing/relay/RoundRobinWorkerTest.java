package org.belfry.service.routing.relay;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RoundRobinWorkerTest {
    private static final long SECOND = Duration.ofSeconds(1).toNanos();

    private final List<String> served = new ArrayList<>();
    private final RoundRobinWorker turns = new RoundRobinWorker("test", Duration.ZERO, owner -> {
        served.add(owner);
        if (owner.equals("failing")) {
            throw new IllegalStateException(owner);
        }
        return owner.equals("busy");
    });

    @Test
    void anOwnerWithMoreLeftGoesOnWithoutARest() {
        List.of("busy", "done").forEach(turns::ask);

        assertThat(turns.round(0)).isZero();
        turns.round(0);

        assertThat(served).containsExactlyInAnyOrder("busy", "done", "busy");
    }

    @Test
    void anOwnerThatFailsSlowsNoOther() {
        List.of("failing", "busy").forEach(turns::ask);
        assertThat(turns.round(0)).isZero();
        served.clear();

        turns.ask("failing");
        assertThat(turns.round(SECOND - 1)).isZero();

        assertThat(served).containsExactly("busy");
    }

    @Test
    void anOwnerThatFailsIsTriedAgainAfterASecondUnasked() {
        turns.ask("failing");

        assertThat(turns.round(0)).isEqualTo(Duration.ofSeconds(1));
        turns.round(SECOND);

        assertThat(served).containsExactly("failing", "failing");
    }
}
