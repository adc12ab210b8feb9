package org.belfry.internal.link;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the resource adapter and the service meet. They are deployed apart and share no class but those of this jar, so
 * each registers itself here when it starts and withdraws when it stops.
 */
public final class Link {
    private static volatile @Nullable Broker broker;
    private static volatile @Nullable Service service;
    private static volatile @Nullable DeliveryObserver observer;

    private Link() {}

    public static Optional<Broker> broker() {
        return Optional.ofNullable(broker);
    }

    public static Optional<Service> service() {
        return Optional.ofNullable(service);
    }

    public static Optional<DeliveryObserver> observer() {
        return Optional.ofNullable(observer);
    }

    public static void setObserver(@Nullable DeliveryObserver running) {
        observer = running;
    }

    public static void setBroker(@Nullable Broker running) {
        broker = running;
    }

    public static void setService(@Nullable Service running) {
        service = running;
    }
}
