package org.belfry.internal.link;

/**
 * Hears what consumers do with the messages of ports and topics, for the service's metrics. Calls come on the threads
 * that deliver, so they must not block or throw.
 */
public interface DeliveryObserver {
    /** How many characters at the start of a message are sure to hold its first notification's time. */
    int BODY_START = 1024;

    /** A consumer has finished with a message of the port or topic at this address. */
    void consumed(String address, String bodyStart);

    /** A consumer of the port at this address has failed an attempt, which was the last if {@code dead}. */
    void failed(String address, boolean dead);
}
