package org.belfry.web.health;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import org.belfry.BelfryException;
import org.belfry.internal.link.Link;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.lifecycle.TimedCalls;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready means that a publish would be stored: the service has started, and its database takes writes. */
@Readiness
@ApplicationScoped
public class ServiceReadiness implements HealthCheck {
    /** A probe answers within five seconds, and may first wait for a thread behind {@link ProbeReserve}. */
    private static final Duration LIMIT = Duration.ofSeconds(2);

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    private TimedCalls calls;

    @PostConstruct
    void assemble() {
        calls = new TimedCalls("database", threads);
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("belfry")
                .status(Link.service().isPresent() && takesWrites())
                .build();
    }

    private boolean takesWrites() {
        try {
            return calls.call(LIMIT, database::isWritable);
        } catch (BelfryException unavailable) {
            return false;
        }
    }
}
