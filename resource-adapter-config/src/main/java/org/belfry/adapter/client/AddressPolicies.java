package org.belfry.adapter.client;

import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.core.settings.impl.DeletionPolicy;
import org.apache.activemq.artemis.core.settings.impl.DiskFullMessagePolicy;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.settings.BrokerSettings.WhenFull;

/** The address settings of Belfry's queues. They name all that matters, so that no default of the broker's shows through. */
record AddressPolicies(BrokerConfig config) {
    static final int UNLIMITED = -1;

    private static final int MIB = 1 << 20;

    /** Each queue that pages holds its first and last page on the heap, and no limit of Artemis's counts them. */
    private static final int PAGE = 256 << 10;

    /** Duplicate keys kept for each address, on the heap. Only a sender's last few batches are ever sent again. */
    private static final int REMEMBERED_KEYS = 4096;

    AddressSettings common() {
        long size = config.limits().queueSize();
        int readAhead = (int) Math.max(4 * MIB, Math.min(size, 16 * MIB));
        return lossless()
                .setAutoCreateAddresses(false)
                .setAutoCreateQueues(false)
                .setAutoDeleteAddresses(false)
                .setDefaultAddressRoutingType(RoutingType.ANYCAST)
                .setDefaultQueueRoutingType(RoutingType.ANYCAST)
                .setMaxSizeBytes(size)
                .setPageSizeBytes((int) Math.min(PAGE, size / 2))
                .setMaxReadPageBytes(readAhead)
                .setPrefetchPageBytes(PAGE);
    }

    /** Turns off each way in which Artemis drops, replaces or reorders messages by itself. */
    private static AddressSettings lossless() {
        return new AddressSettings()
                .setAutoDeleteQueues(false)
                .setAutoDeleteCreatedQueues(false)
                .setConfigDeleteQueues(DeletionPolicy.OFF)
                .setConfigDeleteAddresses(DeletionPolicy.OFF)
                .setConfigDeleteDiverts(DeletionPolicy.OFF)
                .setDefaultPurgeOnNoConsumers(false)
                .setDefaultLastValueQueue(false)
                .setDefaultLastValueKey(SimpleString.of(""))
                .setDefaultNonDestructive(false)
                .setDefaultRingSize(UNLIMITED)
                .setDefaultMaxConsumers(UNLIMITED)
                .setDefaultConsumersBeforeDispatch(0)
                .setSlowConsumerThreshold(UNLIMITED)
                .setMaxDeliveryAttempts(UNLIMITED)
                .setRedeliveryDelay(0) // A delay at the broker would let later messages overtake.
                .setExpiryDelay(-1L)
                .setMinExpiryDelay(-1L)
                .setMaxExpiryDelay(-1L)
                .setIDCacheSize(REMEMBERED_KEYS)
                // For ports too, so that a send never hangs. The relay holds back before they page.
                .setAddressFullMessagePolicy(AddressFullMessagePolicy.PAGE)
                .setDiskFullMessagePolicy(DiskFullMessagePolicy.BLOCK)
                .setPageLimitBytes(-1L)
                .setPageLimitMessages(-1L);
    }

    /** A topic exists only while it has subscribers, since there may be very many groups. */
    AddressSettings topics() {
        return common().setAutoCreateAddresses(true)
                .setAutoCreateQueues(true)
                .setAutoDeleteAddresses(true)
                .setAutoDeleteAddressesDelay(60_000)
                .setDefaultAddressRoutingType(RoutingType.MULTICAST)
                .setDefaultQueueRoutingType(RoutingType.MULTICAST)
                .setDefaultGroupBuckets(1024);
    }

    AddressSettings inbox() {
        return config.limits().whenFull() == WhenFull.BLOCK
                ? common().setAddressFullMessagePolicy(AddressFullMessagePolicy.BLOCK)
                : common();
    }

    /**
     * Artemis counts a delivery of all that a lost connection had read ahead. So it counts only where Belfry cannot, which
     * is for the clients of an external broker, and those are told not to read ahead.
     */
    AddressSettings port(String deadLetters, boolean forMdbs) {
        AddressSettings settings = common().setDeadLetterAddress(SimpleString.of(deadLetters))
                .setMaxSizeBytes(UNLIMITED); // PortCapacity keeps the limit.
        if (config.location() instanceof BrokerConfig.External) {
            settings.setDefaultConsumerWindowSize(0)
                    .setMaxDeliveryAttempts(
                            forMdbs ? UNLIMITED : config.backoff().attempts());
        }
        return settings;
    }
}
