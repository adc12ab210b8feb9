package org.belfry.adapter.client;

import java.util.List;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQQueueExistsException;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.internal.link.Addresses;
import org.belfry.settings.BrokerSettings.WhenFull;

/**
 * Belfry's queues and their settings. Everything that matters is set here, so that an external broker's own defaults
 * cannot lose or reorder a message.
 *
 * <p>Ports are exclusive queues: one consumer gets all, and the next takes over when it goes. Artemis keeps order across
 * such a hand-over, which it does not promise for message groups.
 */
final class Queues {
    private static final int MIB = 1 << 20;

    /** Each queue that pages holds its first and last page on the heap, and no limit of Artemis's counts them. */
    private static final int PAGE = 256 << 10;

    /** Duplicate keys kept for each address, on the heap. Only a sender's last few batches are ever sent again. */
    private static final int REMEMBERED_KEYS = 4096;

    private final BrokerConfig config;

    Queues(BrokerConfig config) {
        this.config = config;
    }

    void prepare(Channel channel) throws ActiveMQException {
        configure(channel, "belfry.#", common());
        configure(channel, Addresses.topic("*", "#"), topics());
        configure(channel, Addresses.INBOX, inbox());
        create(channel, queue(Addresses.INBOX).setGroupBuckets(1024));
        create(channel, queue(Addresses.JOBS).setGroupBuckets(0));
        create(channel, queue(Addresses.DELIVERIES).setExclusive(true));
        create(channel, queue(Addresses.WATERMARKS).setLastValue(true).setLastValueKey(Addresses.OWNER_PROPERTY));
    }

    private AddressSettings common() {
        long size = config.limits().queueSize();
        int readAhead = (int) Math.max(4 * MIB, Math.min(size, 16 * MIB));
        return new AddressSettings()
                .setAutoCreateAddresses(false)
                .setAutoCreateQueues(false)
                .setAutoDeleteAddresses(false)
                .setAutoDeleteQueues(false)
                .setDefaultAddressRoutingType(RoutingType.ANYCAST)
                .setDefaultQueueRoutingType(RoutingType.ANYCAST)
                .setMaxDeliveryAttempts(-1)
                .setRedeliveryDelay(0) // A delay at the broker would let later messages overtake.
                .setExpiryDelay(-1L)
                .setIDCacheSize(REMEMBERED_KEYS)
                // Also when the policy is to block: the relay then holds back by itself, and a send never hangs.
                .setAddressFullMessagePolicy(AddressFullMessagePolicy.PAGE)
                .setMaxSizeBytes(size)
                .setPageSizeBytes((int) Math.min(PAGE, size / 2))
                .setMaxReadPageBytes(readAhead)
                .setPrefetchPageBytes(PAGE);
    }

    /** A topic exists only while it has subscribers, since there may be very many groups. */
    private static AddressSettings topics() {
        return new AddressSettings()
                .setAutoCreateAddresses(true)
                .setAutoCreateQueues(true)
                .setAutoDeleteAddresses(true)
                .setAutoDeleteAddressesDelay(60_000)
                .setDefaultAddressRoutingType(RoutingType.MULTICAST)
                .setDefaultQueueRoutingType(RoutingType.MULTICAST)
                .setDefaultGroupBuckets(1024);
    }

    private AddressSettings inbox() {
        return new AddressSettings()
                .setAddressFullMessagePolicy(
                        config.limits().whenFull() == WhenFull.BLOCK
                                ? AddressFullMessagePolicy.BLOCK
                                : AddressFullMessagePolicy.PAGE);
    }

    /** The port's own queue comes last, so that a port which exists is whole. */
    synchronized void open(Channel channel, String owner, String port, boolean started) throws ActiveMQException {
        String queue = Addresses.port(owner, port);
        String dead = Addresses.deadLetters(owner, port);
        String pings = Addresses.pings(owner, port);
        // These two are for consumers other than MDBs, whose redeliveries the broker counts.
        configure(
                channel,
                queue,
                new AddressSettings()
                        .setDeadLetterAddress(SimpleString.of(dead))
                        .setMaxDeliveryAttempts(config.backoff().attempts()));
        create(channel, queue(dead).setGroupBuckets(0));
        create(channel, queue(pings).setExclusive(true));
        create(channel, queue(queue).setExclusive(true));
        for (String each : List.of(queue, pings)) {
            if (started) {
                channel.onQueue(each, "resume");
            } else {
                channel.onQueue(each, "pause", true);
            }
        }
    }

    synchronized void delete(Channel channel, String owner, String port) throws ActiveMQException {
        String queue = Addresses.port(owner, port);
        for (String each : List.of(queue, Addresses.pings(owner, port), Addresses.deadLetters(owner, port))) {
            if (channel.session.addressQuery(SimpleString.of(each)).isExists()) {
                channel.onBroker("deleteAddress", each, true);
            }
        }
        channel.onBroker("removeAddressSettings", queue);
    }

    private static QueueConfiguration queue(String name) {
        return QueueConfiguration.of(name).setRoutingType(RoutingType.ANYCAST).setDurable(true);
    }

    private static void create(Channel channel, QueueConfiguration queue) throws ActiveMQException {
        if (channel.session.queueQuery(queue.getName()).isExists()) {
            return;
        }
        try {
            channel.session.createAddress(queue.getAddress(), RoutingType.ANYCAST, false);
            channel.session.createQueue(queue);
        } catch (ActiveMQQueueExistsException e) {
            return; // Another node was quicker.
        }
    }

    private static void configure(Channel channel, String match, AddressSettings settings) throws ActiveMQException {
        channel.onBroker("addAddressSettings", match, settings.toJSON());
    }
}
