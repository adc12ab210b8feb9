package org.belfry.service.delivery.webhook;

import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.SenderThreads;
import org.belfry.service.delivery.sender.SenderType;
import org.belfry.service.platform.secret.SecretCipher;
import org.belfry.settings.DeliverySettings;
import org.belfry.settings.Network;
import org.jspecify.annotations.Nullable;

/** The target type {@code webhook}. */
@Dependent
public class WebhookType implements SenderType {
    private final SecretCipher cipher;
    private final AddressRule addresses;
    private final SenderThreads senderThreads;
    private final Clock clock;

    @Inject
    WebhookType(SenderThreads senderThreads, Clock clock) {
        this(SecretCipher.configured(), DeliverySettings.WEBHOOK_ALLOW.find().orElse(List.of()), senderThreads, clock);
    }

    WebhookType(SecretCipher cipher, List<Network> allowed, SenderThreads senderThreads, Clock clock) {
        this.cipher = cipher;
        this.addresses = new AddressRule(allowed);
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
        ObjectNode sealed = WebhookSecrets.seal(
                given, stored == null ? MissingNode.getInstance() : stored, cipher, clock.instant());
        // What can be opened is valid.
        new Webhook(cipher.opened(sealed), addresses, senderThreads, clock).close();
        return sealed;
    }

    @Override
    public ObjectNode reveal(ObjectNode stored) {
        return SecretCipher.masked(stored).without(WebhookSecrets.RETIRED);
    }

    @Override
    public Sender open(String owner, String subscription, ObjectNode stored) {
        return new Webhook(cipher.opened(stored), addresses, senderThreads, clock);
    }
}
