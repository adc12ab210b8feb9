package org.belfry.web.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
    private static final long MIB = 1 << 20;

    private final MemoryBudget budget = new MemoryBudget(64 * MIB, Duration.ZERO);

    @Test
    void anOwnerGetsHalfAndSmallRequestsAlwaysPass() {
        MemoryBudget.Reservation first = budget.reserve("a", 30 * MIB);

        assertRefused("a", 3 * MIB);
        budget.reserve("b", 32 * MIB);
        assertRefused("c", 3 * MIB);
        budget.reserve("c", 1000);
        first.close();
        budget.reserve("c", 32 * MIB);
    }

    @Test
    void oneOversizedRequestRunsAtATimeAndLeavesHalf() {
        MemoryBudget.Reservation first = budget.reserve("a", 100 * MIB);

        assertRefused("b", 100 * MIB);
        budget.reserve("b", 32 * MIB).close();
        first.close();
        budget.reserve("b", 100 * MIB);
    }

    @Test
    void aReplyGrowsWhileThereIsRoomAndKeepsWhatItHas() {
        budget.reserve("a", 20 * MIB);
        MemoryBudget.Reservation reply = budget.empty("a");

        assertThat(reply.tryReply(2 * MIB)).isTrue();
        assertThat(reply.tryReply(4 * MIB)).isTrue();
        assertThat(reply.tryReply(5 * MIB)).isFalse();
        assertRefused("a", MIB);
        reply.close();
        budget.reserve("a", 12 * MIB);
    }

    private void assertRefused(String owner, long bytes) {
        assertThatThrownBy(() -> budget.reserve(owner, bytes))
                .isInstanceOfSatisfying(
                        BelfryException.class, e -> assertThat(e.getReason()).isEqualTo(Reason.UNAVAILABLE));
    }
}
