package org.belfry.service.delivery.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.service.delivery.sender.Fixtures.created;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.Sender;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CredentialsTest {
    @RegisterExtension
    final Receiver receiver = new Receiver();

    @RegisterExtension
    final Receiver issuer = new Receiver();

    private Instant now = Instant.parse("2026-01-31T09:00:00Z");

    @BeforeEach
    void issueTokens() {
        issuer.answer(exchange -> Receiver.reply(
                exchange, 200, "{\"access_token\": \"t" + issuer.requests.size() + "\", \"expires_in\": 100}"));
    }

    @Test
    void basicIsSentWithoutAChallenge() {
        receiver.send(
                receiver.target("{`auth`: {`type`: `basic`, `username`: `ann`, `password`: `pé`}}"), created("m"));
        assertThat(receiver.last().header("Authorization")).isEqualTo("Basic YW5uOnDDqQ==");
    }

    @Test
    void aTokenIsKeptUntilItIsAboutToExpire() {
        try (Sender sender = open("127.0.0.1", oauth2())) {
            for (int seconds : new int[] {0, 89, 2}) {
                now = now.plusSeconds(seconds);
                sender.send(created("m"), LeaseCheck.NONE);
            }
        }
        assertThat(receiver.requests)
                .extracting(request -> request.header("Authorization"))
                .containsExactly("Bearer t1", "Bearer t1", "Bearer t2");
        assertThat(issuer.last().body()).isEqualTo("grant_type=client_credentials&scope=read+write");
        assertThat(issuer.last().header("Authorization")).isEqualTo(Credentials.basic("belfry", "s%26cret"));
    }

    @Test
    void aRefusedTokenIsReplacedWithinTheAttempt() {
        receiver.answer(exchange ->
                Receiver.reply(exchange, receiver.last().header("Authorization").endsWith("t1") ? 401 : 200, ""));
        assertThat(receiver.send(oauth2(), created("m")).delivered()).isTrue();
        assertThat(receiver.requests).hasSize(2);
    }

    @Test
    void theClientCanAuthenticateInTheBody() {
        ObjectNode target = oauth2();
        target.withObject("/auth").put("clientAuth", "body");
        receiver.send(target, created("m"));
        assertThat(issuer.last().body()).endsWith("&client_id=belfry&client_secret=s%26cret");
        assertThat(issuer.last().header("Authorization")).isNull();
    }

    @Test
    void withoutATokenNothingIsSent() {
        issuer.answer(exchange -> Receiver.reply(exchange, 401, "{\"error\": \"invalid_client\"}"));
        assertThat(receiver.send(oauth2(), created("m")).error())
                .isEqualTo("The OAuth2 token endpoint answered 401 and gave no token: invalid_client");
        assertThat(receiver.requests).isEmpty();
    }

    @Test
    void theTokenEndpointIsUnderTheAddressRule() {
        try (Sender sender = open("", oauth2())) {
            assertThat(sender.send(created("m"), LeaseCheck.NONE).error()).contains("belfry.webhook.allow");
        }
        assertThat(issuer.requests).isEmpty();
    }

    private ObjectNode oauth2() {
        return receiver.target("""
                {"auth": {"type": "oauth2", "tokenUrl": "%s/token", "clientId": "belfry", "clientSecret": "s&cret",
                          "scope": "read write"}}""", issuer.url());
    }

    private Sender open(String allowed, ObjectNode target) {
        InstantSource time = () -> now;
        WebhookType type = receiver.type(allowed, time.withZone(ZoneOffset.UTC));
        return type.open("default", "hook", type.accept(target, null));
    }
}
