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
import org.belfry.service.access.Authenticator;
import org.belfry.service.access.Caller;
import org.belfry.service.access.Role;
import org.belfry.service.access.owner.Owners;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.PingReceived;
import org.belfry.service.platform.text.Names;
import org.belfry.service.routing.group.Group;
import org.belfry.service.routing.group.Groups;
import org.belfry.service.routing.relay.Dispatcher;
import org.belfry.service.routing.subscription.ListenerPortType;
import org.belfry.service.routing.subscription.Subscription;
import org.belfry.service.routing.subscription.Subscriptions;
import org.jspecify.annotations.Nullable;

/** What the adapter calls. It is an EJB so that calls from the broker's threads get the application's context. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ServiceBean implements Service {
    @Inject
    Database database;

    @Inject
    Authenticator authenticator;

    @Inject
    Owners owners;

    @Inject
    Groups groups;

    @Inject
    Subscriptions subscriptions;

    @Inject
    Dispatcher dispatcher;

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

    /** The descriptor decides the group and its selector. All else stays as an administrator may have set it. */
    @Override
    public void declarePort(String owner, String port, String group, @Nullable String groupSelector) {
        if (owners.find(owner).isEmpty()) {
            throw Names.notFound("owner", owner);
        }
        Caller caller = Caller.trusted(owner, "deployment");
        database.transact(() -> {
            if (groupSelector != null) {
                String description =
                        groups.find(owner, group).map(Group::description).orElse(null);
                groups.put(caller, group, new Group(group, groupSelector, description));
            }
            Subscription known = subscriptions
                    .find(owner, port)
                    .filter(Subscription::toListenerPort)
                    .orElse(new Subscription(port, group, null, true, false, ListenerPortType.target(), null));
            subscriptions.put(
                    caller,
                    port,
                    new Subscription(
                            port, group, known.selector(), known.enabled(), known.backfill(), known.target(), null));
        });
        dispatcher.syncPorts(owner);
    }

    @Override
    public void pingReceived(String owner, String port) {
        pings.fire(new PingReceived(owner, port));
    }
}
