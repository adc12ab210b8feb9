package org.belfry.service.container;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.selector.WarningLog;
import org.belfry.service.access.Caller;
import org.belfry.service.access.owner.Owners;
import org.belfry.service.operations.setback.Setback;
import org.belfry.service.platform.lifecycle.Brokers;
import org.belfry.service.platform.text.Names;
import org.belfry.service.platform.text.Selectors;
import org.belfry.service.routing.group.Group;
import org.belfry.service.routing.group.Groups;
import org.belfry.service.routing.reconcile.Reconciler;
import org.belfry.service.routing.relay.Dispatcher;
import org.belfry.service.routing.subscription.ListenerPortType;
import org.belfry.service.routing.subscription.Subscription;
import org.belfry.service.routing.subscription.Subscriptions;
import org.jspecify.annotations.Nullable;

/** Makes the listener ports that MDBs' descriptors ask for, and makes them again if the database loses them. */
@ApplicationScoped
public class DeclaredPorts {
    private static final Logger LOG = Logger.getLogger(DeclaredPorts.class.getName());

    private final Map<String, Declaration> declared = new ConcurrentHashMap<>();

    @Inject
    Reconciler reconciler;

    @Inject
    Owners owners;

    @Inject
    Groups groups;

    @Inject
    Subscriptions subscriptions;

    @Inject
    Dispatcher dispatcher;

    record Declaration(
            String owner,
            String port,
            String group,
            @Nullable String groupSelector,
            @Nullable Integer partitions) {}

    /** The descriptor decides the group, and its selector and the partitions if it names them. All else stays as an administrator may have set it. */
    void declare(Declaration wanted) {
        String owner = wanted.owner();
        if (owners.find(owner).isEmpty()) {
            throw Names.notFound("owner", owner);
        }
        reconciler.locked(owner, () -> store(Caller.trusted(owner, "deployment"), wanted));
        WarningLog.log(
                "The MDB on the listener port '" + wanted.port() + "' has the eventGroupSelector",
                Selectors.stored(wanted.groupSelector()));
        declared.put(Addresses.port(owner, wanted.port()), wanted);
        dispatcher.syncPorts(owner);
    }

    /** Declares again the ports that a set-back lost. Their MDBs would otherwise wait on queues to which nothing is sent. */
    void restore(@Observes Setback setback) {
        for (Declaration wanted : declared.values()) {
            try {
                if (wanted.owner().equals(setback.owner())
                        && subscriptions.find(wanted.owner(), wanted.port()).isEmpty()
                        && Brokers.running()
                                        .portState(wanted.owner(), wanted.port())
                                        .consumers()
                                > 0) {
                    declare(wanted);
                }
            } catch (BelfryException e) {
                LOG.warning(() -> "The listener port '" + wanted.port() + "' may be lost; deploy its MDB again. "
                        + e.getMessage());
            }
        }
    }

    private boolean store(Caller caller, Declaration wanted) {
        String group = wanted.group();
        String port = wanted.port();
        if (wanted.groupSelector() != null) {
            String description =
                    groups.find(caller.owner(), group).map(Group::description).orElse(null);
            groups.put(caller, group, new Group(group, wanted.groupSelector(), description));
        }
        Subscription known = subscriptions
                .find(caller.owner(), port)
                .filter(Subscription::toListenerPort)
                .orElse(Subscription.to(ListenerPortType.target()));
        ObjectNode target = Objects.requireNonNull(known.target()).deepCopy();
        if (wanted.partitions() != null) {
            target.put("partitions", wanted.partitions());
        }
        return subscriptions.put(caller, port, known.inGroup(group).withTarget(target));
    }
}
