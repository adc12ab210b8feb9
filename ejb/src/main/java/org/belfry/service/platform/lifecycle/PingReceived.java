package org.belfry.service.platform.lifecycle;

/** A CDI event: a monitor's ping has reached the consumer of a listener port on this node. */
public record PingReceived(String owner, String port) {}
