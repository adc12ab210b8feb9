package org.belfry.adapter.client;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQQueueExistsException;
import org.apache.activemq.artemis.api.core.JsonUtil;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ActiveMQClient;
import org.apache.activemq.artemis.api.core.client.ClientSession.QueueQuery;
import org.apache.activemq.artemis.core.config.DivertConfiguration;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.json.JsonObject;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.internal.link.Addresses;
import org.belfry.settings.BrokerSettings.WhenFull;

/**
 * Makes Belfry's queues, and corrects those that a broker's own defaults have shaped.
 *
 * <p>Ports are exclusive queues: one consumer gets all, and the next takes over when it goes. Artemis keeps order across
 * such a hand-over, which it does not promise for message groups. Partitions are therefore Belfry's own work.
 */
final class Queues {
    private static final Logger LOG = Logger.getLogger(Queues.class.getName());
    private static final String DIVERT_SUFFIX = ".divert";

    private final BrokerConfig config;
    private final AddressPolicies policies;

    Queues(BrokerConfig config) {
        this.config = config;
        this.policies = new AddressPolicies(config);
    }

    void prepare(Channel channel) throws ActiveMQException {
        BrokerCheck.require(channel, config.timeouts());
        create(channel, queue(Addresses.CALLS).setExclusive(true), policies.common());
        if (config.consumerOnly()) {
            return;
        }
        configure(channel, "belfry.#", policies.common());
        configure(channel, Addresses.topic("*", "#"), policies.topics());
        create(channel, queue(Addresses.INBOX).setGroupBuckets(1024), policies.inbox());
        create(channel, queue(Addresses.JOBS).setGroupBuckets(0), policies.common());
        create(channel, queue(Addresses.DELIVERIES).setExclusive(true), policies.common());
        create(
                channel,
                queue(Addresses.WATERMARKS).setLastValue(true).setLastValueKey(Addresses.OWNER_PROPERTY),
                policies.common());
    }

    /** The port's own queue comes last, so that a port which exists is whole. */
    synchronized void open(Channel channel, String owner, String port, boolean started, int partitions)
            throws ActiveMQException {
        String queue = Addresses.port(owner, port);
        String pings = Addresses.pings(owner, port);
        create(channel, queue(Addresses.deadLetters(owner, port)).setGroupBuckets(0), policies.common());
        create(channel, queue(pings).setExclusive(true), policies.common());
        AddressSettings settings = portSettings(channel, owner, port);
        boolean exclusive = true;
        if (config.location() instanceof BrokerConfig.External) {
            createForDistributor(channel, owner, port, partitions);
        } else {
            // A JMS client that read ahead would take the backlog before the others had come.
            settings.setDefaultConsumerWindowSize(partitions > 1 ? 0 : ActiveMQClient.DEFAULT_CONSUMER_WINDOW_SIZE);
            // The embedded broker switches this itself, at a moment when it is safe.
            QueueQuery found = channel.query(queue);
            exclusive = !found.isExists() || !Boolean.FALSE.equals(found.isExclusive());
        }
        create(channel, queue(queue).setExclusive(exclusive), settings);
        for (String each : List.of(queue, pings)) {
            if (started) {
                channel.onQueue(each, "resume");
            } else {
                channel.onQueue(each, "pause", true);
            }
        }
    }

    /**
     * The MDBs read the number of partitions from the group buckets of the receipts, which an exclusive queue does not
     * use. Both queues stay when the port loses its partitions, since MDBs may still be at work.
     */
    private void createForDistributor(Channel channel, String owner, String port, int partitions)
            throws ActiveMQException {
        String receipts = Addresses.receipts(owner, port);
        if (partitions > 1 || channel.query(receipts).isExists()) {
            QueueConfiguration counted = queue(receipts).setExclusive(true).setGroupBuckets(partitions);
            create(channel, queue(Addresses.work(owner, port)).setGroupBuckets(0), policies.common());
            create(channel, counted, policies.common());
            channel.onBroker("updateQueue", counted.toJSON());
        }
    }

    /** Has the broker count attempts, or not, as suits the port's present consumers. */
    void adaptToConsumers(Channel channel, String owner, String port) throws ActiveMQException {
        String queue = Addresses.port(owner, port);
        if (!config.consumerOnly() && channel.query(queue).isExists()) {
            enforce(channel, queue, portSettings(channel, owner, port));
        }
    }

    /** Only MDBs consume pings. A port without a consumer stays as it is. */
    private AddressSettings portSettings(Channel channel, String owner, String port) throws ActiveMQException {
        String queue = Addresses.port(owner, port);
        String dead = Addresses.deadLetters(owner, port);
        QueueQuery state = channel.query(queue);
        boolean forMdbs = channel.query(Addresses.pings(owner, port)).getConsumerCount() > 0
                || (state.isExists()
                        && state.getConsumerCount() == 0
                        && AddressSettings.fromJSON(settingsOf(channel, queue)).getMaxDeliveryAttempts()
                                == AddressPolicies.UNLIMITED);
        return policies.port(dead, forMdbs);
    }

    /**
     * Diverts each owner's inbox messages to a queue of its own. Not where a full inbox is to block its senders, since
     * Artemis blocks by the address that they send to.
     */
    synchronized void openInboxes(Channel channel, Collection<String> owners) throws ActiveMQException {
        Set<String> diverts = Set.copyOf(channel.names("getDivertNames"));
        Set<String> queues = Set.copyOf(channel.names("getQueueNames"));
        boolean wanted = config.limits().whenFull() == WhenFull.PAGE;
        for (String owner : owners) {
            String inbox = Addresses.inbox(owner);
            String divert = inbox + DIVERT_SUFFIX;
            boolean diverted = wanted && !owner.equals(Addresses.DEFAULT_OWNER);
            if (diverted && !queues.contains(inbox)) {
                create(channel, queue(inbox).setGroupBuckets(1024), policies.common());
            }
            if (!diverted && diverts.contains(divert)) {
                channel.onBroker("destroyDivert", divert);
            } else if (diverted && !diverts.contains(divert)) {
                channel.onBroker(
                        "createDivert",
                        new DivertConfiguration()
                                .setName(divert)
                                .setRoutingName(divert)
                                .setAddress(Addresses.INBOX)
                                .setForwardingAddress(inbox)
                                .setExclusive(true)
                                .setFilterString(Addresses.OWNER_PROPERTY + " = '" + owner + "'")
                                .toJSON());
            }
        }
    }

    synchronized void delete(Channel channel, String owner, String port) throws ActiveMQException {
        String queue = Addresses.port(owner, port);
        for (String each : List.of(
                queue,
                Addresses.pings(owner, port),
                Addresses.deadLetters(owner, port),
                Addresses.receipts(owner, port),
                Addresses.work(owner, port))) {
            if (channel.session.addressQuery(SimpleString.of(each)).isExists()) {
                channel.onBroker("deleteAddress", each, true);
            }
            channel.onBroker("removeAddressSettings", each);
        }
    }

    private static QueueConfiguration queue(String name) {
        return QueueConfiguration.of(name)
                .setRoutingType(RoutingType.ANYCAST)
                .setDurable(true)
                .setEnabled(true)
                .setExclusive(false)
                .setPurgeOnNoConsumers(false)
                .setNonDestructive(false)
                .setRingSize(-1L)
                .setMaxConsumers(AddressPolicies.UNLIMITED)
                .setConsumersBeforeDispatch(0);
    }

    private static void create(Channel channel, QueueConfiguration queue, AddressSettings settings)
            throws ActiveMQException {
        enforce(channel, queue.getName().toString(), settings);
        QueueQuery found = channel.session.queueQuery(queue.getName());
        if (found.isExists()) {
            correct(channel, found, queue);
            return;
        }
        try {
            channel.session.createAddress(queue.getAddress(), RoutingType.ANYCAST, false);
            channel.session.createQueue(queue);
        } catch (ActiveMQQueueExistsException e) {
            return; // Another node was quicker.
        }
    }

    private static void correct(Channel channel, QueueQuery found, QueueConfiguration wanted) throws ActiveMQException {
        // A last-value key is harmless on messages that lack it, and Belfry's own have only Artemis's and Belfry's
        // properties.
        String key = Objects.toString(found.getLastValueKey(), "");
        boolean replaces = wanted.getLastValueKey() == null
                && !key.equals(Message.HDR_LAST_VALUE_NAME.toString())
                && key.matches(found.getName().toString().endsWith("inbox") ? ".+" : "(_AMQ|JMS|belfry).*");
        if (replaces
                || !found.isDurable()
                || Boolean.TRUE.equals(found.isAutoDelete())
                || found.getFilterString() != null) {
            throw new UnsuitableBrokerException(
                    List.of(
                            "the queue " + found.getName()
                                    + " is not durable, deletes itself, or has a filter or a last-value key. Empty and delete it, and Belfry makes it again"));
        }
        boolean right = !found.isPurgeOnNoConsumers()
                && found.getMaxConsumers() == AddressPolicies.UNLIMITED
                && Objects.equals(found.isEnabled(), wanted.isEnabled())
                && Objects.equals(found.isExclusive(), wanted.isExclusive())
                && Objects.equals(found.isNonDestructive(), wanted.isNonDestructive())
                && Objects.equals(found.getRingSize(), wanted.getRingSize())
                && Objects.equals(found.getConsumersBeforeDispatch(), wanted.getConsumersBeforeDispatch());
        if (!right) {
            LOG.warning(() -> "Correcting the settings of the queue " + found.getName()
                    + ", which could lose or hold back messages");
            channel.onBroker("updateQueue", wanted.toJSON());
        }
    }

    /** Settings for the exact address win over those for any pattern, so they are added where a pattern says otherwise. */
    private static void enforce(Channel channel, String address, AddressSettings settings) throws ActiveMQException {
        JsonObject effective = JsonUtil.readJsonObject(settingsOf(channel, address));
        JsonObject wanted = JsonUtil.readJsonObject(settings.toJSON());
        if (!wanted.keySet().stream()
                .allMatch(name -> String.valueOf(wanted.get(name)).equals(String.valueOf(effective.get(name))))) {
            configure(channel, address, settings);
        }
    }

    private static String settingsOf(Channel channel, String address) throws ActiveMQException {
        return String.valueOf(channel.onBroker("getAddressSettingsAsJSON", address));
    }

    private static void configure(Channel channel, String match, AddressSettings settings) throws ActiveMQException {
        channel.onBroker("addAddressSettings", match, settings.toJSON());
    }
}
