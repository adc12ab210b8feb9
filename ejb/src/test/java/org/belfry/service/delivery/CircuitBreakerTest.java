package org.belfry.service.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class CircuitBreakerTest extends OnNodes {
    private static final AttemptOutcome REFUSED =
            new AttemptOutcome(Verdict.FAILED, "500", 500, null, null, Duration.ZERO, false);

    @Test
    void aReceiverThatIsDownGetsOnlyProbesFromAnyNodeAndEverythingOnceItIsBack() {
        long hook = subscribe("hook", "{`breaker`: true, `retries`: [`PT0S`, `PT0S`, `PT1H`]}");
        receiver = parsed -> DOWN;
        node.receive(hook, 0, message(events(900)));
        eventually(() -> assertThat(breaker(hook).failures()).isGreaterThan(CircuitBreaker.THRESHOLD));
        nodes.remove(0).close();
        node = startNode();
        node.receive(hook, 0, message("z1"));
        eventually(() -> assertThat(breaker(hook).failures()).isGreaterThan(CircuitBreaker.THRESHOLD + 1));
        assertThat(tried).hasSizeLessThan(30);

        receiver = parsed -> OK;
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).hasSize(901));
    }

    @Test
    void deliveriesThatWaitForAnUnreachableReceiverDieWhenTheirScheduleIsOver() {
        long hook = subscribe("hook", "{`breaker`: true, `retries`: [`PT1H`, `PT1H`]}");
        receiver = parsed -> DOWN;
        node.receive(hook, 0, message(events(900)));
        eventually(() -> assertThat(breaker(hook).failures()).isGreaterThan(CircuitBreaker.THRESHOLD));
        assertThat(ids(DeliveryState.DEAD)).isEmpty();

        database.update(
                "update belfry_delivery set due_at = due_at - interval '133 minutes' where subscription_id = ?", hook);
        eventually(() -> assertThat(ids(DeliveryState.DEAD)).hasSizeGreaterThanOrEqualTo(899));
        assertThat(tried).hasSizeLessThan(30);
        assertThat(list(DeliveryState.DEAD).get(500).attempts())
                .singleElement()
                .asString()
                .contains("the receiver is down");

        receiver = parsed -> OK;
        node.deadLetters.retry(owner, "hook");
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).hasSize(900));
    }

    @Test
    void aNotificationThatAlwaysFailsDoesNotOpenTheBreaker() {
        long hook = subscribe("hook", "{`breaker`: true, `retries`: [" + "`PT0S`,".repeat(14) + "`PT0S`]}");
        receiver = parsed -> REFUSED;
        node.receive(hook, 0, message("a1", "a2"));
        eventually(() -> assertThat(ids(DeliveryState.DEAD)).hasSize(2));
        assertThat(tried).hasSize(32);
        assertThat(breaker(hook).open()).isFalse();
    }

    @Test
    void aGoodNotificationAmongManyBadOnesDoesNotDieUntried() {
        long hook = subscribe("hook", "{`breaker`: true, `retries`: []}");
        receiver = parsed -> parsed.id().equals("e50-1") ? OK : REFUSED;
        node.receive(hook, 0, message(events(100)));
        eventually(() -> assertThat(ids(DeliveryState.PENDING)).isEmpty());
        assertThat(ids(DeliveryState.DELIVERED)).containsExactly("e50-1");
        assertThat(tried).hasSize(100);
    }

    private CircuitBreaker breaker(long subscription) {
        return database.first(
                        "select breaker from belfry_delivery_queue where subscription_id = ?",
                        row -> CircuitBreaker.read(row.getString(1), 0),
                        subscription)
                .orElseThrow();
    }
}
