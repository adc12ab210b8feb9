package org.belfry.service.delivery.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.service.delivery.sender.Fixtures.created;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.Sender;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretUrlsTest {
    @RegisterExtension
    final Receiver receiver = new Receiver();

    private final WebhookType type = receiver.type();

    @ParameterizedTest
    @CsvSource(textBlock = """
            /services/T01/B02/a8Kq0Zx7Lm3Pw9Rt5Vb2Nc4D, true
            /run?api-version=1&sig=abc,                 true
            /in?access_token=abc,                       true
            /in?key={{globalInstanceId}},               false
            /api/v2/job_templates/12/launch/,           false
            /customerNotificationsV2/{{event.data.x}},  false
            """)
    void theLooksOfAUrlDecideUnlessTheTargetSays(String path, boolean secret) {
        ObjectNode target = receiver.target("{`url`: `%s`}", receiver.url() + path);
        assertThat(type.accept(target, null).toString().contains(path)).isEqualTo(!secret);
        assertThat(type.accept(target.put("secretUrl", !secret), null)
                        .toString()
                        .contains(path))
                .isEqualTo(secret);
    }

    @Test
    void aSecretUrlIsUsedButNeverShown() {
        ObjectNode given = receiver.target(
                "{`url`: `%s/in/sesame`, `format`: `slack`, `auth`: {`type`: `bearer`, `token`: `t0k`}}",
                receiver.url());
        ObjectNode stored = type.accept(given, null);
        ObjectNode shown = type.reveal(stored);
        assertThat(shown.get("url").asText()).isEqualTo(receiver.url() + "/********");
        assertThat(type.accept(shown, stored)).isEqualTo(stored);
        assertThat(type.accept(given, stored)).isEqualTo(stored);
        assertThat(type.accept(shown.deepCopy().without("format"), stored).toString())
                .doesNotContain("sesame");

        receiver.answer(exchange -> Receiver.reply(exchange, 404, "No " + exchange.getRequestURI()));
        try (Sender sender = type.open("default", "hook", stored)) {
            assertThat(sender.send(created("m"), LeaseCheck.NONE).output()).isEqualTo("No ********");
            assertThat(sender.preview(created("m")).toString()).doesNotContain("sesame");
        }
        assertThat(receiver.last().url().getPath()).isEqualTo("/in/sesame");
    }

    @Test
    void aMaskedUrlCannotBeMovedOrUncovered() {
        ObjectNode stored =
                type.accept(receiver.target("{`url`: `%s/sesame`, `secretUrl`: true}", receiver.url()), null);
        ObjectNode shown = type.reveal(stored);

        assertThatThrownBy(() -> type.accept(shown.deepCopy().put("url", "http://127.0.0.2/********"), stored))
                .hasMessageContaining("give all of it again");
        assertThatThrownBy(() -> type.accept(shown.deepCopy().put("secretUrl", false), stored))
                .hasMessageContaining("give all of it again");
        assertThatThrownBy(() -> type.accept(shown, null)).hasMessageContaining("none is stored");
        assertThatThrownBy(() -> type.accept(shown.put("url", receiver.url() + "/{{#if a}}{{/opensesame}}"), stored))
                .hasMessageContaining("target.url")
                .hasMessageNotContaining("opensesame");
    }
}
