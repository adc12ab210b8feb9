package org.belfry.service.delivery.webhook;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.SenderThreads;
import org.belfry.service.delivery.sender.SenderType;
import org.belfry.service.platform.secret.SecretCipher;
import org.belfry.settings.DeliverySettings;
import org.jspecify.annotations.Nullable;

/** The target type {@code webhook}. */
@Dependent
public class WebhookType implements SenderType {
    private final SecretCipher cipher;
    private final Egress egress;
    private final SenderThreads senderThreads;
    private final Clock clock;

    @Inject
    WebhookType(SenderThreads senderThreads, Clock clock) {
        this(
                SecretCipher.configured(),
                new Egress(
                        new AddressRule(DeliverySettings.WEBHOOK_ALLOW.find().orElse(List.of())),
                        DeliverySettings.WEBHOOK_PROXY.find().orElse(null)),
                senderThreads,
                clock);
    }

    WebhookType(SecretCipher cipher, Egress egress, SenderThreads senderThreads, Clock clock) {
        this.cipher = cipher;
        this.egress = egress;
        this.senderThreads = senderThreads;
        this.clock = clock;
    }

    @Override
    public String name() {
        return "webhook";
    }

    @Override
    public int concurrency() {
        return 8;
    }

    @Override
    public ObjectNode accept(ObjectNode given, @Nullable ObjectNode stored) {
        if (given.has(WebhookSecrets.RETIRED) || SecretCipher.holdsSealed(given)) {
            throw new BelfryException(
                    Reason.INVALID, "target must give its secrets as strings, not in the stored form");
        }
        ObjectNode before = stored == null ? Json.object() : stored;
        ObjectNode sealed = WebhookSecrets.seal(
                SecretUrls.unmasked(given, before, cipher),
                before.deepCopy().put("url", urlOf(before)),
                cipher,
                clock.instant());
        if (sealed.path("url").isTextual() && SecretUrls.isSecret(given, cipher)) {
            String url = sealed.path("url").asText();
            boolean kept = cipher.unseal(before.path("url")).equals(Optional.of(url));
            sealed.set("url", kept ? before.get("url") : cipher.seal(url));
        }
        // Making a webhook validates the target.
        webhook(sealed).close();
        return sealed;
    }

    @Override
    public ObjectNode reveal(ObjectNode stored) {
        ObjectNode shown = SecretCipher.masked(stored).without(WebhookSecrets.RETIRED);
        return hasSecretUrl(stored) ? shown.put("url", SecretUrls.masked(urlOf(stored))) : shown;
    }

    @Override
    public Sender open(String owner, String subscription, ObjectNode stored) {
        return webhook(stored);
    }

    /** Where a value picks the host, one receiver's failures say nothing about the others. */
    @Override
    public boolean usesCircuitBreaker(ObjectNode stored) {
        return Urls.fixedOrigin(urlOf(stored)).isPresent();
    }

    private Webhook webhook(ObjectNode stored) {
        try {
            return new Webhook(cipher.opened(stored), hasSecretUrl(stored), egress, senderThreads, clock);
        } catch (BelfryException e) {
            if (!hasSecretUrl(stored)) {
                throw e;
            }
            // An error in a template may quote it.
            throw new BelfryException(
                    e.getReason(),
                    SecretUrls.parts(urlOf(stored))
                            .reduce(
                                    String.valueOf(e.getMessage()),
                                    (message, part) -> message.replace(part, SecretCipher.MASK)));
        }
    }

    private static boolean hasSecretUrl(ObjectNode stored) {
        return SecretCipher.isSealed(stored.path("url"));
    }

    /** In the clear; empty if it cannot be decrypted. */
    private String urlOf(ObjectNode stored) {
        return cipher.unseal(stored.path("url")).orElse(stored.path("url").asText());
    }
}
