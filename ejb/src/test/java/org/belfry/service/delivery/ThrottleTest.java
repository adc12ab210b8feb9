package org.belfry.service.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.DeliveryPolicy;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    @Test
    void overloadHalvesTheConcurrencyAndSuccessWinsItBack() {
        Throttle throttle = new Throttle(new DeliveryPolicy(List.of(), 4, Duration.ZERO));
        Instant now = Instant.parse("2026-01-31T09:00:00Z");
        assertThat(Stream.of("FAILED OVERLOADED OVERLOADED OVERLOADED DELIVERED DELIVERED DELIVERED DELIVERED"
                                .split(" "))
                        .map(verdict -> {
                            throttle.ended(AttemptOutcome.of(Verdict.valueOf(verdict), null), now);
                            return throttle.concurrency();
                        }))
                .containsExactly(4, 2, 1, 1, 2, 3, 4, 4);
        assertThat(throttle.pausedUntil()).isEqualTo(now.plusMillis(100));
    }
}
