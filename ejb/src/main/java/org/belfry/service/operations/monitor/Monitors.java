package org.belfry.service.operations.monitor;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.belfry.BelfryException;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Link;
import org.belfry.service.access.Caller;
import org.belfry.service.events.store.Publisher;
import org.belfry.service.operations.status.Backlogs;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.Brokers;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.PingReceived;
import org.belfry.service.platform.lifecycle.Worker;

/** Runs the monitors, and announces their changes. Each check has a thread, so one that hangs delays no other. */
@ApplicationScoped
public class Monitors {
    private static final Logger LOG = Logger.getLogger(Monitors.class.getName());

    /** Counting reads every backlog, so it is done once in this many check intervals. */
    private static final int CHECKS_PER_COUNT = 6;

    private final MonitorPolicy policy = MonitorPolicy.configured();

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    @Inject
    Publisher publisher;

    @Inject
    Backlogs standings;

    @Inject
    Clock clock;

    private List<Worker> workers;
    private RelayMonitors relays;
    private BacklogMonitors backlogs;
    private NodeMonitors node;
    private ServiceMonitors service;
    private SubscriberMonitors subscribers;
    private DeliveryMonitors deliveries;
    private Instant announceAfter;
    private volatile List<Monitor> deliveriesChecked = List.of();
    private volatile List<SubscriberMonitors.Watched> watched = List.of();

    @PostConstruct
    void assemble() {
        workers = List.of(
                new Worker("monitor", Duration.ZERO, this::check),
                new Worker("pinger", Duration.ZERO, this::ping),
                new Worker("relay monitor", Duration.ZERO, this::checkRelays),
                new Worker("backlog monitor", Duration.ZERO, this::checkBacklogs));
        relays = new RelayMonitors(database, policy, clock);
        backlogs = new BacklogMonitors(
                database, standings::of, Monitors::inboxDepth, Monitors::topicBacklogs, policy, clock);
        node = new NodeMonitors(policy, clock);
        service = new ServiceMonitors(database, policy);
        subscribers = new SubscriberMonitors(database, policy, clock);
        deliveries = new DeliveryMonitors(database, policy, clock);
        // An external broker may take a moment to answer at the start, which is not worth an event.
        announceAfter = clock.instant().plus(policy.pingInterval()).plus(policy.checkInterval());
    }

    /** This node's connection and publisher monitors. */
    public List<Monitor> ofNode() {
        node.connected(Link.broker().filter(Broker::isConnected).isPresent());
        return node.read();
    }

    /** The owner's subscriber and delivery monitors by name, then its relay and backlog monitors. */
    public List<Monitor> ofOwner(String owner) {
        return Stream.of(subscribers.of(owner), deliveries.of(owner), List.of(relays.of(owner), backlogs.of(owner)))
                .flatMap(List::stream)
                .toList();
    }

    /** This node's monitors, and every owner's as of the last check. It waits for neither database nor broker. */
    public List<Monitor> all() {
        return Stream.of(
                        ofService(),
                        watched.stream()
                                .map(SubscriberMonitors.Watched::monitor)
                                .toList(),
                        deliveriesChecked)
                .flatMap(List::stream)
                .toList();
    }

    /** Each subscriber monitor as of the last check, by {@code owner/port}. */
    Map<String, String> subscriberStatuses() {
        Map<String, String> statuses = new TreeMap<>();
        watched.forEach(one -> statuses.put(
                one.port().owner() + "/" + one.port().name(),
                one.monitor().status().toString()));
        return statuses;
    }

    void start(@Observes Phase.Started started) {
        workers.forEach(worker -> worker.start(threads));
    }

    void stop(@Observes Phase.Stopping stopping) {
        workers.forEach(Worker::stop);
    }

    void heard(@Observes PingReceived ping) {
        subscribers.heard(new SubscriberMonitors.Port(ping.owner(), ping.port()));
    }

    private Duration ping() {
        Broker broker = Link.broker().filter(Broker::isConnected).orElse(null);
        node.pingsSent(broker != null && pingAll(broker));
        return policy.pingInterval();
    }

    private boolean pingAll(Broker broker) {
        boolean sent = true;
        for (SubscriberMonitors.Port port : subscribers.ports()) {
            try {
                broker.ping(port.owner(), port.name());
            } catch (RuntimeException e) {
                LOG.log(Level.FINE, e, () -> "The ping for " + port + " could not be sent");
                sent = false;
                if (!broker.isConnected()) {
                    break;
                }
            }
        }
        return sent;
    }

    private List<Monitor> ofService() {
        return Stream.concat(ofNode().stream(), Stream.of(relays.worst(), backlogs.worst()))
                .toList();
    }

    private Duration checkRelays() {
        relays.check();
        return policy.checkInterval();
    }

    private Duration checkBacklogs() {
        backlogs.check();
        return policy.checkInterval().multipliedBy(CHECKS_PER_COUNT);
    }

    private static long inboxDepth(String owner) {
        try {
            return Brokers.running()
                    .depth(owner.equals(Addresses.DEFAULT_OWNER) ? Addresses.INBOX : Addresses.inbox(owner));
        } catch (BelfryException brokerIsAway) {
            return 0;
        }
    }

    private static Map<String, Long> topicBacklogs() {
        try {
            return Brokers.running().topicBacklogs();
        } catch (BelfryException brokerIsAway) {
            return Map.of();
        }
    }

    private Duration check() {
        List<Monitor> own = ofService();
        database.transact(() -> {
            service.lock();
            if (clock.instant().isAfter(announceAfter)) {
                service.report(own).forEach(this::announce);
            }
            subscribers.check().forEach(this::announce);
            deliveries.check().forEach(this::announce);
        });
        watched = subscribers.all();
        deliveriesChecked = deliveries.all();
        return policy.checkInterval();
    }

    private void announce(StatusChange change) {
        CommonBaseEvent event = change.toEvent();
        publisher.announce(Caller.trusted(change.owner(), "monitor"), event);
        Level level = change.to() == HealthStatus.OK ? Level.INFO : Level.WARNING;
        database.afterCommit(() -> LOG.log(level, () -> "Owner " + change.owner() + ": " + event.getMsg()));
    }
}
