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
import org.belfry.service.delivery.sender.SenderType;

/** Keeps connections between sessions, to reuse their sockets, OAuth2 tokens and compiled templates. */
@ApplicationScoped
public class TargetConnections {
    @Inject
    Instance<SenderType> beans;

    @Inject
    Clock clock;

    private final Map<Long, Unused> unused = new ConcurrentHashMap<>();
    private Map<String, SenderType> types = Map.of();

    private record Unused(TargetConnection connection, Instant since) {}

    @PostConstruct
    void findTypes() {
        types = beans.stream().collect(Collectors.toUnmodifiableMap(SenderType::name, type -> type));
    }

    /** The type of this name, unless Belfry does not itself deliver to such targets. */
    Optional<SenderType> type(String name) {
        return Optional.ofNullable(types.get(name));
    }

    /** A connection that the caller alone has, until it closes it or puts it back. */
    Optional<TargetConnection> take(SubscriptionTarget target) {
        Unused kept = unused.remove(target.id());
        if (kept != null && kept.connection().target().equals(target)) {
            return Optional.of(kept.connection());
        }
        if (kept != null) {
            kept.connection().close();
        }
        return type(target.type()).map(type -> new TargetConnection(target, type));
    }

    void putBack(TargetConnection connection) {
        if (!connection.isClosed()) {
            unused.put(connection.target().id(), new Unused(connection, clock.instant()));
        }
    }

    void closeUnusedSince(Instant time) {
        unused.forEach((id, kept) -> {
            if (kept.since().isBefore(time) && unused.remove(id, kept)) {
                kept.connection().close();
            }
        });
    }
}
