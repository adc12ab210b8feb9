package org.belfry.service.delivery.sender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.service.delivery.sender.Fixtures.json;

import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeliveryPolicyTest {
    @Test
    void theDefaultScheduleIsThatOfStandardWebhooks() {
        assertThat(policy("{}").retries())
                .extracting(Duration::toSeconds)
                .containsExactly(5L, 300L, 1800L, 7200L, 18_000L, 36_000L, 50_400L, 72_000L, 86_400L);
    }

    @Test
    void jitterOnlyLengthensAWaitAndTheScheduleEnds() {
        DeliveryPolicy policy = policy("{`retries`: [`PT10S`, `PT100S`]}");
        Random random = new Random(1);
        for (int i = 0; i < 100; i++) {
            assertThat(policy.waitAfter(2, random).orElseThrow())
                    .isBetween(Duration.ofSeconds(100), Duration.ofSeconds(110));
        }
        assertThat(policy.waitAfter(3, random)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {`retries`: [`5s`]}    | target.retries takes ISO 8601 durations
            {`retries`: [`PT-1S`]} | target.retries takes ISO 8601 durations
            {`retries`: 3}         | target.retries must be an array
            {`concurrency`: 0}     | target.concurrency must be a whole number
            {`rateLimit`: `fast`}  | target.rateLimit must be a number
            """)
    void aWrongFieldIsNamed(String target, String complaint) {
        assertThatThrownBy(() -> policy(target)).hasMessageStartingWith(complaint);
    }

    private static DeliveryPolicy policy(String target) {
        return DeliveryPolicy.read(TargetFields.ofTarget(json(target)), 1);
    }
}
