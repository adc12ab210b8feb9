package org.belfry;

import java.io.Serializable;

/**
 * Where to receive notifications with plain JMS. The destination, {@code jms/belfry/topic/GROUP} or {@code
 * jms/belfry/port/NAME}, is bound when a helper first returns it. Both names can be looked up until the server stops.
 */
public interface MessagePort extends Serializable {
    /** The JNDI name of a {@code jakarta.jms.ConnectionFactory}. */
    String getConnectionFactoryJndiName();

    /** The JNDI name of a {@code jakarta.jms.Topic} or {@code jakarta.jms.Queue}. */
    String getDestinationJndiName();
}
