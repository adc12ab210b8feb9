package org.belfry.service.delivery.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.service.delivery.sender.Fixtures.created;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.Sender;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyTest {
    @RegisterExtension
    final Receiver receiver = new Receiver();

    @ParameterizedTest
    @CsvSource({
        "200, DELIVERED",
        "299, DELIVERED",
        "307, FAILED",
        "400, FAILED",
        "410, GONE",
        "429, OVERLOADED",
        "500, FAILED",
        "502, OVERLOADED",
        "504, OVERLOADED"
    })
    void theStatusDecidesAndNothingIsSentAgainUnasked(int status, Verdict verdict) {
        receiver.answer(exchange -> {
            exchange.getResponseHeaders().add("Location", receiver.url() + "/elsewhere");
            Receiver.reply(exchange, status, "said so");
        });
        AttemptOutcome outcome = receiver.send(receiver.target("{}"), created("m"));
        assertThat(outcome.verdict()).isEqualTo(verdict);
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.output()).isEqualTo("said so");
        assertThat(receiver.requests).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            120                           | PT2M
            Sat, 31 Jan 2026 09:10:00 GMT | PT10M
            Sat, 31 Jan 2026 08:00:00 GMT | PT0S
            999999999999                  | PT24H
            soon                          | PT0S
            """)
    void retryAfterCounts(String header, Duration wait) {
        AttemptOutcome outcome = ResponseClassifier.classify(
                new WebhookClient.Reply(503, header, "", false),
                Set.of(),
                List.of(),
                Instant.parse("2026-01-31T09:00:00Z"));
        assertThat(outcome.retryAfter()).isEqualTo(wait);
    }

    @Test
    void theTimeoutEndsAReplyThatNeverDoes() {
        receiver.answer(exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().flush();
        });
        AttemptOutcome outcome = receiver.send(receiver.target("{`timeout`: `PT0.2S`}"), created("m"));
        assertThat(outcome.error()).endsWith("no answer within the timeout of PT0.2S");
        assertThat(outcome.unanswered()).isTrue();
    }

    @Test
    void onlyTheStartOfAnEndlessReplyIsRead() {
        receiver.answer(exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write(new byte[8192]);
            }
        });
        AttemptOutcome outcome = receiver.send(receiver.target("{}"), created("m"));
        assertThat(outcome.delivered()).isTrue();
        assertThat(outcome.output()).hasSize(AttemptOutcome.OUTPUT_LIMIT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "localhost", "[::ffff:127.0.0.1]", "{{event.msg}}"})
    void loopbackIsNotReachedUnlessAllowedHoweverItIsSpelt(String host) {
        WebhookType type = receiver.type("", Clock.systemUTC());
        var target = receiver.target("{`url`: `%s`}", receiver.url().replace("127.0.0.1", host));
        try (Sender sender = type.open("default", "hook", type.accept(target, null))) {
            assertThat(sender.send(created("127.0.0.1"), LeaseCheck.NONE).error())
                    .contains("belfry.webhook.allow");
        }
        assertThat(receiver.requests).isEmpty();
    }

    @Test
    void aStatusInDeadOnIsNotRetried() {
        receiver.answer(exchange -> Receiver.reply(exchange, 410, ""));
        assertThat(receiver.send(receiver.target("{`deadOn`: [400, 410]}"), created("m"))
                        .verdict())
                .isEqualTo(Verdict.IMPOSSIBLE);
        assertThat(receiver.send(receiver.target("{`deadOn`: [400]}"), created("m"))
                        .verdict())
                .isEqualTo(Verdict.GONE);
        assertThatThrownBy(() -> receiver.open(receiver.target("{`deadOn`: [200]}")))
                .hasMessage("target.deadOn must be an array of whole numbers from 300 to 599");
    }
}
