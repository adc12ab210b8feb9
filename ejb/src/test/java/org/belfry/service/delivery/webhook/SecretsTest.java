package org.belfry.service.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.service.delivery.sender.Fixtures.AWKWARD;
import static org.belfry.service.delivery.sender.Fixtures.created;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import java.net.http.HttpHeaders;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.platform.secret.SecretCipher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SecretsTest {
    private static final String OLD = secret("the first key of thirty-two bytes");
    private static final String NEW = secret("another key of thirty-two bytes..");

    @RegisterExtension
    final Receiver receiver = new Receiver();

    private final WebhookType type = receiver.type();

    @Test
    void theStandardWebhooksLibraryVerifiesARequest() throws Exception {
        send(type, type.accept(receiver.target("{`secret`: `%s`}", OLD), null));
        verify(OLD);
        assertThat(receiver.last().header("webhook-id")).isEqualTo("k-7");
        assertThatThrownBy(() -> verify(NEW)).isInstanceOf(WebhookVerificationException.class);
    }

    @Test
    void aReplacedSecretSignsTooUntilTheOverlapEnds() throws Exception {
        ObjectNode first = type.accept(receiver.target("{`secret`: `%s`}", OLD), null);
        ObjectNode second = type.accept(receiver.target("{`secret`: `%s`, `secretOverlap`: `PT1M`}", NEW), first);
        ObjectNode savedAgain = type.accept(type.reveal(second), second);
        send(type, savedAgain);
        verify(OLD);
        verify(NEW);

        send(receiver.type("127.0.0.1", Clock.offset(Clock.systemUTC(), Duration.ofMinutes(2))), savedAgain);
        verify(NEW);
        assertThatThrownBy(() -> verify(OLD)).isInstanceOf(WebhookVerificationException.class);
    }

    @Test
    void netBoxsSignatureIsKeyedWithTheSecretsText() throws Exception {
        send(type, type.accept(receiver.target("{`secret`: `any text`, `signature`: `netbox`}"), null));
        Mac mac = Mac.getInstance("HmacSHA512");
        mac.init(new SecretKeySpec("any text".getBytes(UTF_8), "HmacSHA512"));
        assertThat(receiver.last().header("X-Hook-Signature"))
                .isEqualTo(HexFormat.of()
                        .formatHex(mac.doFinal(receiver.last().body().getBytes(UTF_8))));
    }

    @Test
    void secretsAreNeitherStoredNorShownAndSurviveAnEdit() throws Exception {
        ObjectNode stored = type.accept(withSecrets(), null);
        ObjectNode shown = type.reveal(stored);
        try (Sender sender = type.open("default", "hook", stored)) {
            assertThat(stored + " " + shown + " " + sender.preview(created("m")))
                    .doesNotContain(OLD, "t0ken", "k3y");
        }
        assertThat(shown.at("/headers/X-Team").asText()).isEqualTo("ops");

        send(type, type.accept(shown.put("url", receiver.url() + "/moved"), stored));
        verify(OLD);
        assertThat(receiver.last().header("Authorization")).isEqualTo("Bearer t0ken");
        assertThat(receiver.last().header("X-Api-Key")).isEqualTo("k3y");
    }

    @Test
    void maskedCredentialsDoNotFollowAWebhookToAnotherServer() {
        ObjectNode stored = type.accept(withSecrets(), null);
        assertThatThrownBy(() -> type.accept(type.reveal(stored).put("url", "http://other.invalid/"), stored))
                .hasMessageStartingWith("target.auth.token must be given again");
        assertThatThrownBy(() -> type.accept(stored, null)).hasMessageContaining("not in the stored form");
    }

    @Test
    void secretsThatAReceiverQuotesAreMasked() {
        receiver.answer(exchange -> Receiver.reply(exchange, 400, "bad t0ken and k3y"));
        assertThat(send(type, type.accept(withSecrets(), null)).output()).isEqualTo("bad ******** and ********");
    }

    @Test
    void soAreLongHeaderValuesAndPartsOfTheUrl() {
        ObjectNode target = withSecrets();
        target.put("url", target.path("url").asText() + "?key=key-in-the-query");
        target.withObject("/headers").put("X-Team", "key-in-a-header");
        receiver.answer(exchange -> Receiver.reply(exchange, 400, "bad key-in-the-query and key-in-a-header"));
        assertThat(send(type, type.accept(target, null)).output()).isEqualTo("bad ******** and ********");
    }

    @Test
    void aMissingOrDifferentKeyIsNamed() {
        ObjectNode stored = type.accept(withSecrets(), null);
        byte[] other = new byte[32];
        Arrays.fill(other, (byte) 1);
        assertThatThrownBy(() -> new SecretCipher(other).opened(stored))
                .hasMessageContaining("another belfry.secret.key");
        assertThatThrownBy(() -> new SecretCipher(null).seal("x"))
                .hasMessageContaining("belfry.secret.key, which is unset");
    }

    private ObjectNode withSecrets() {
        return receiver.target("""
                {"secret": "%s", "auth": {"type": "bearer", "token": "t0ken"},
                 "headers": {"X-Api-Key": "k3y", "X-Team": "ops"}}""", OLD);
    }

    private static AttemptOutcome send(WebhookType type, ObjectNode stored) {
        try (Sender sender = type.open("default", "hook", stored)) {
            return sender.send(created(AWKWARD), LeaseCheck.NONE);
        }
    }

    private void verify(String secret) throws Exception {
        new com.standardwebhooks.Webhook(secret)
                .verify(receiver.last().body(), HttpHeaders.of(receiver.last().headers(), (name, value) -> true));
    }

    private static String secret(String key) {
        return "whsec_" + Base64.getEncoder().encodeToString(key.getBytes(UTF_8));
    }
}
