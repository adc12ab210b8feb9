package org.belfry.service.delivery.sender;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * The fields that every kind of target has.
 *
 * @param retries the waits between attempts
 * @param concurrency how many notifications may be under way at once
 * @param spacing the least time from the start of one attempt to the start of the next
 */
public record DeliveryPolicy(List<Duration> retries, int concurrency, Duration spacing) {
    /** The schedule that Standard Webhooks suggests. */
    private static final List<Duration> DEFAULT_RETRIES = Stream.of(
                    "PT5S", "PT5M", "PT30M", "PT2H", "PT5H", "PT10H", "PT14H", "PT20H", "PT24H")
            .map(Duration::parse)
            .toList();

    private static final double JITTER = 0.1;

    public static DeliveryPolicy read(TargetFields target, int defaultConcurrency) {
        List<Duration> retries = target.texts("retries")
                .map(waits -> waits.stream()
                        .map(wait -> target.duration("retries", wait, Duration.ZERO, Duration.ofDays(30)))
                        .toList())
                .orElse(DEFAULT_RETRIES);
        int concurrency = target.get(
                        "concurrency",
                        value -> value.isIntegralNumber() && value.asDouble() >= 1 && value.asDouble() <= 64,
                        "must be a whole number from 1 to 64")
                .map(JsonNode::asInt)
                .orElse(defaultConcurrency);
        Duration spacing = target.get(
                        "rateLimit",
                        value -> value.isNumber() && value.asDouble() >= 0.001,
                        "must be a number of attempts a second, 0.001 or more")
                .map(rate -> Duration.ofNanos((long) (1e9 / rate.asDouble())))
                .orElse(Duration.ZERO);
        return new DeliveryPolicy(retries, concurrency, spacing);
    }

    /** Refuses what {@link #read} would, and marks the fields as known. */
    public static void check(TargetFields target) {
        read(target, 1);
    }

    /** The time limit of one attempt, for the targets that have one. */
    public static Duration timeout(TargetFields target) {
        return target.duration("timeout", Duration.ofMillis(1), Duration.ofHours(1))
                .orElse(Duration.ofSeconds(30));
    }

    /** For each number of failures from none on, the sum of the waits that are left. */
    public long[] millisLeft() {
        long[] left = new long[retries.size() + 1];
        for (int i = retries.size() - 1; i >= 0; i--) {
            left[i] = left[i + 1] + retries.get(i).toMillis();
        }
        return left;
    }

    /** The wait after so many failures, with up to a tenth added so that retries spread; none at the schedule's end. */
    public Optional<Duration> waitAfter(int failures, RandomGenerator random) {
        if (failures > retries.size()) {
            return Optional.empty();
        }
        Duration wait = retries.get(failures - 1);
        return Optional.of(wait.plusMillis((long) (wait.toMillis() * random.nextDouble(JITTER))));
    }
}
