package org.belfry.service.delivery.webhook;

import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.delivery.target.Courier;
import org.belfry.service.delivery.target.CourierType;
import org.belfry.service.delivery.target.Workers;
import org.belfry.service.platform.secret.Vault;
import org.belfry.settings.DeliverySettings;
import org.belfry.settings.Network;
import org.jspecify.annotations.Nullable;

/** The target type {@code webhook}. */
@Dependent
public class WebhookType implements CourierType {
    private final Vault vault;
    private final AddressRule addresses;
    private final Workers workers;
    private final Clock clock;

    @Inject
    WebhookType(Workers workers, Clock clock) {
        this(
                new Vault(DeliverySettings.SECRET_KEY.find().orElse(null)),
                DeliverySettings.WEBHOOK_ALLOW.find().orElse(List.of()),
                workers,
                clock);
    }

    WebhookType(Vault vault, List<Network> allowed, Workers workers, Clock clock) {
        this.vault = vault;
        this.addresses = new AddressRule(allowed);
        this.workers = workers;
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
        if (given.has(WebhookSecrets.RETIRED) || Vault.holdsSealed(given)) {
            throw new BelfryException(
                    Reason.INVALID, "target must give its secrets as strings, not in the stored form");
        }
        ObjectNode sealed =
                WebhookSecrets.seal(given, stored == null ? MissingNode.getInstance() : stored, vault, clock.instant());
        // What can be opened is valid.
        new Webhook(vault.opened(sealed), addresses, workers, clock).close();
        return sealed;
    }

    @Override
    public ObjectNode reveal(ObjectNode stored) {
        return Vault.masked(stored).without(WebhookSecrets.RETIRED);
    }

    @Override
    public Courier open(String owner, String subscription, ObjectNode stored) {
        return new Webhook(vault.opened(stored), addresses, workers, clock);
    }
}
