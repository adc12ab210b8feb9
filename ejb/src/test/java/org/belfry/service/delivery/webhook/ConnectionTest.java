package org.belfry.service.delivery.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.service.delivery.sender.Fixtures.created;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.Sender;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionTest {
    @RegisterExtension
    final Receiver receiver = new Receiver();

    @Test
    void aRequestOnAReusedConnectionThatTheReceiverDropsIsSentAgainOnce() {
        try (Sender sender = receiver.open(receiver.target("{}"))) {
            assertThat(sender.send(created("1"), LeaseCheck.NONE).delivered()).isTrue();
            receiver.answer(exchange -> {
                receiver.answer(next -> Receiver.reply(next, 204, ""));
                exchange.close();
            });
            assertThat(sender.send(created("2"), LeaseCheck.NONE).error()).isNull();
            assertThat(receiver.requests).hasSize(3);

            receiver.answer(HttpExchange::close);
            assertThat(sender.send(created("3"), LeaseCheck.NONE).verdict()).isEqualTo(Verdict.FAILED);
            assertThat(receiver.requests).hasSize(5);
        }
    }

    @Test
    void aNewConnectionThatTheReceiverDropsCostsTheAttempt() {
        receiver.answer(HttpExchange::close);
        AttemptOutcome outcome = receiver.send(receiver.target("{}"), created("m"));
        assertThat(outcome.verdict()).isEqualTo(Verdict.FAILED);
        assertThat(outcome.unanswered()).isFalse();
        assertThat(receiver.requests).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"200, 100, DELIVERED", "200, 0, DELIVERED", "410, 100, GONE", "429, 0, OVERLOADED"})
    void theStatusCountsWhenTheBodyIsCutOff(int status, int length, Verdict verdict) {
        receiver.answer(exchange -> {
            exchange.sendResponseHeaders(status, length);
            exchange.getResponseBody().write('x');
            exchange.getResponseBody().flush();
            throw new IOException("The server closes the connection for this");
        });
        assertThat(receiver.send(receiver.target("{}"), created("m")).verdict()).isEqualTo(verdict);
    }

    @Test
    void theLeaseIsCheckedAfterTheTokenIsFetched() {
        receiver.answer(exchange -> Receiver.reply(exchange, 200, "{\"access_token\": \"t\"}"));
        var target = receiver.target(
                "{`auth`: {`type`: `oauth2`, `tokenUrl`: `%s/token`, `clientId`: `a`, `clientSecret`: `b`}}",
                receiver.url());
        try (Sender sender = receiver.open(target)) {
            AttemptOutcome outcome = sender.send(created("m"), () -> {
                if (!receiver.requests.isEmpty()) {
                    throw new IOException("lease lost");
                }
            });
            assertThat(outcome.error()).endsWith("lease lost");
            assertThat(outcome.unanswered()).isFalse();
        }
        assertThat(receiver.requests)
                .extracting(request -> request.url().getPath())
                .containsExactly("/token");
    }
}
