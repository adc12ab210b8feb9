package org.belfry.service.core;

import java.util.List;
import org.belfry.internal.event.Json;
import org.belfry.internal.link.Addresses;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.relay.DeliveryStore;

/** Keeps a subscription's deliveries and its room in the fake broker, as if it were a port, once they are committed. */
record FakeDeliveryStore(Database database, FakeBroker records) implements DeliveryStore {
    @Override
    public boolean hasRoom(long subscription) {
        return records.room.getOrDefault(address(subscription), 1L) > 0;
    }

    @Override
    public void add(long subscription, int epoch, List<String> notifications) {
        String address = address(subscription);
        database.afterCommit(
                () -> notifications.forEach(json -> records.received(address).add(Json.parse(json))));
    }

    private String address(long subscription) {
        return database.first(
                        "select owner, name from belfry_subscription where id = ?",
                        row -> Addresses.port(row.getString(1), row.getString(2)),
                        subscription)
                .orElseThrow();
    }
}
