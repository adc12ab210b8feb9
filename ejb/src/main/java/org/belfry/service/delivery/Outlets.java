package org.belfry.service.delivery;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.belfry.service.delivery.target.CourierType;

/** Keeps outlets from one shift to the next, for the sake of their connections, OAuth2 tokens and compiled templates. */
@ApplicationScoped
public class Outlets {
    @Inject
    Instance<CourierType> beans;

    @Inject
    Clock clock;

    private final Map<Long, Unused> unused = new ConcurrentHashMap<>();
    private Map<String, CourierType> types = Map.of();

    private record Unused(Outlet outlet, Instant since) {}

    @PostConstruct
    void findTypes() {
        types = beans.stream().collect(Collectors.toUnmodifiableMap(CourierType::name, type -> type));
    }

    /** The type of this name, unless Belfry does not itself deliver to such targets. */
    Optional<CourierType> type(String name) {
        return Optional.ofNullable(types.get(name));
    }

    /** An outlet that the caller alone has, until it closes it or puts it back. */
    Optional<Outlet> take(Recipient recipient) {
        Unused kept = unused.remove(recipient.id());
        if (kept != null && kept.outlet().recipient().equals(recipient)) {
            return Optional.of(kept.outlet());
        }
        if (kept != null) {
            kept.outlet().close();
        }
        return type(recipient.type()).map(type -> new Outlet(recipient, type));
    }

    void putBack(Outlet outlet) {
        if (!outlet.isClosed()) {
            unused.put(outlet.recipient().id(), new Unused(outlet, clock.instant()));
        }
    }

    void closeUnusedSince(Instant time) {
        unused.forEach((id, kept) -> {
            if (kept.since().isBefore(time) && unused.remove(id, kept)) {
                kept.outlet().close();
            }
        });
    }
}
