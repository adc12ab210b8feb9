package org.belfry.service.access.owner;

/** A CDI event, in the transaction that creates an owner. Its observers add what every owner has. */
public record OwnerCreated(String key) {}
