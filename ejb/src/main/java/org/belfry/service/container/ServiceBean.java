package org.belfry.service.container;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.belfry.internal.link.Service;
import org.belfry.internal.link.Service.TokenHolder;
import org.belfry.service.access.Authenticator;
import org.belfry.service.access.Role;
import org.belfry.service.delivery.PortCrashes;
import org.belfry.service.delivery.PortResends;
import org.belfry.service.platform.lifecycle.Brokers;
import org.belfry.service.platform.lifecycle.PingReceived;
import org.belfry.service.routing.group.Groups;
import org.belfry.service.routing.subscription.Subscription;
import org.belfry.service.routing.subscription.Subscriptions;
import org.jspecify.annotations.Nullable;

/** What the adapter calls. It is an EJB so that calls from the broker's threads get the application's context. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ServiceBean implements Service {

    @Inject
    Authenticator authenticator;

    @Inject
    Groups groups;

    @Inject
    Subscriptions subscriptions;

    @Inject
    DeclaredPorts ports;

    @Inject
    PortResends resends;

    @Inject
    PortCrashes crashes;

    @Inject
    Event<PingReceived> pings;

    @Override
    public Optional<TokenHolder> authenticate(String token) {
        return authenticator
                .authenticate(token)
                .map(caller -> new TokenHolder(
                        caller.owner(),
                        Arrays.stream(Role.values())
                                .filter(caller::has)
                                .map(Role::toString)
                                .collect(Collectors.toSet())));
    }

    @Override
    public List<String> portsOf(String owner, String group) {
        groups.get(owner, group);
        return subscriptions.ofGroup(owner, group).stream()
                .filter(Subscription::toListenerPort)
                .map(subscription -> String.valueOf(subscription.name()))
                .toList();
    }

    @Override
    public void declarePort(
            String owner, String port, String group, @Nullable String groupSelector, @Nullable Integer partitions) {
        ports.declare(new DeclaredPorts.Declaration(owner, port, group, groupSelector, partitions));
    }

    @Override
    public void deliveredLate(String owner, String port, String message) {
        resends.repeatLatest(Brokers.running(), owner, port, message);
    }

    @Override
    public int crashes(String owner, String port, long messageId) {
        return crashes.of(owner, port, messageId);
    }

    @Override
    public void recordCrashes(String owner, String port, long messageId, int count) {
        crashes.record(owner, port, messageId, count);
    }

    @Override
    public void pingReceived(String owner, String port) {
        pings.fire(new PingReceived(owner, port));
    }
}
