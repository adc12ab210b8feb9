package org.belfry.service.delivery.webhook;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.belfry.internal.event.Json;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.DeliveryPolicy;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.SenderThreads;
import org.belfry.service.delivery.sender.TargetFields;
import org.belfry.service.delivery.template.Escaping;
import org.belfry.service.platform.secret.SecretCipher;
import org.jspecify.annotations.Nullable;

/** Posts one subscription's notifications. */
final class Webhook implements Sender {
    private final RequestTemplate template;
    private final Signer signer;
    private final @Nullable Credentials credentials;
    private final List<String> secrets;
    private final List<String> secretHeaders;
    private final Set<Integer> deadOn;
    private final boolean secretUrl;
    private final Clock clock;
    private final WebhookClient http;

    /** Checks all of the target, whose secrets are in the clear, and connects to nothing yet. */
    Webhook(ObjectNode opened, boolean secretUrl, Egress egress, SenderThreads senderThreads, Clock clock) {
        this.clock = clock;
        this.secretUrl = secretUrl;
        JsonNode retired = opened.remove(WebhookSecrets.RETIRED);
        TargetFields target = TargetFields.ofTarget(opened);
        template = new RequestTemplate(target);
        signer = new Signer(
                target,
                retired == null
                        ? null
                        : new Signer.Retired(
                                retired.path("secret").asText(),
                                Instant.parse(retired.path("at").asText())));
        credentials =
                target.object("auth").map(auth -> Credentials.read(auth, clock)).orElse(null);
        SSLContext tls = target.object("tls").map(Tls::read).orElse(null);
        Duration timeout = DeliveryPolicy.timeout(target);
        deadOn = target.numbers("deadOn", 300, 599);
        target.flag(SecretUrls.FLAG);
        DeliveryPolicy.check(target);
        target.refuseOthers();

        var places = WebhookSecrets.places(opened);
        secrets = Stream.concat(
                        places.stream().map(place -> opened.at(place).asText()),
                        Stream.concat(
                                secretUrl ? SecretUrls.parts(opened.path("url").asText()) : Stream.empty(),
                                WebhookSecrets.possibleSecrets(opened).stream()))
                .toList();
        secretHeaders = places.stream()
                .filter(place -> place.matchesProperty("headers"))
                .map(place -> place.last().getMatchingProperty())
                .toList();
        http = new WebhookClient(egress, tls, timeout, senderThreads);
    }

    @Override
    public AttemptOutcome send(ParsedNotification parsed, LeaseCheck lease) {
        WebhookRequest request = template.render(parsed);
        List<String> hidden = new ArrayList<>(secrets);
        try {
            WebhookClient.Reply reply = post(parsed, request, hidden, lease);
            if (reply.status() == 401
                    && credentials != null
                    && credentials.renew(request.headers().getOrDefault("Authorization", ""))) {
                reply = post(parsed, request, hidden, lease);
            }
            return ResponseClassifier.classify(reply, deadOn, hidden, clock.instant());
        } catch (WebhookClient.UnansweredException e) {
            return AttemptOutcome.unanswered(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            return AttemptOutcome.failed(String.valueOf(e.getMessage()));
        }
    }

    /** Has no signature: with one, a preview would sign any text for whoever may not know the secret. */
    @Override
    public ObjectNode preview(ParsedNotification parsed) {
        WebhookRequest request = template.render(parsed);
        secretHeaders.forEach(name -> request.headers().put(name, SecretCipher.MASK));
        if (credentials != null) {
            request.headers().put("Authorization", SecretCipher.MASK);
        }
        ObjectNode preview = Json.MAPPER
                .createObjectNode()
                .put("method", request.method())
                .put(
                        "url",
                        secretUrl
                                ? SecretUrls.masked(request.url().toString())
                                : request.url().toString())
                .put("body", request.body());
        request.headers().forEach(preview.putObject("headers")::put);
        if (Escaping.forContentType(request.headers().getOrDefault("Content-Type", "")) == Escaping.JSON) {
            try {
                Json.MAPPER.readTree(request.body());
            } catch (JsonProcessingException e) {
                preview.put("warning", "The body is not valid JSON: " + e.getOriginalMessage());
            }
        }
        return preview;
    }

    @Override
    public void close() {
        http.close();
    }

    private WebhookClient.Reply post(
            ParsedNotification parsed, WebhookRequest request, List<String> hidden, LeaseCheck lease)
            throws IOException {
        if (credentials != null) {
            request.headers().put("Authorization", credentials.authorization(http));
        }
        String authorization = request.headers().getOrDefault("Authorization", "");
        hidden.add(authorization.substring(authorization.indexOf(' ') + 1));
        signer.sign(parsed.id(), request.body(), clock.instant(), request.headers());
        return http.exchange(request, lease);
    }
}
