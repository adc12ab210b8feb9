package org.belfry.adapter.embedded;

import org.apache.activemq.artemis.core.server.ServerConsumer;

/**
 * A JMS, STOMP or AMQP consumer of a port.
 *
 * @param refusesSingly it can refuse one message and keep the rest, whereas a rollback in the core protocol returns all
 */
record PortClient(ServerConsumer consumer, Object connection, boolean refusesSingly) {
    static PortClient of(ServerConsumer consumer) {
        return new PortClient(
                consumer, consumer.getConnectionID(), !"CORE".equals(consumer.getConnectionProtocolName()));
    }
}
