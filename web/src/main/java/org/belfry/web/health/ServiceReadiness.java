package org.belfry.web.health;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.belfry.BelfryException;
import org.belfry.internal.link.Link;
import org.belfry.service.platform.database.Database;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready means that a publish would be stored: the service has started, and its database answers. */
@Readiness
@ApplicationScoped
public class ServiceReadiness implements HealthCheck {
    @Inject
    Database database;

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("belfry")
                .status(Link.service().isPresent() && answers())
                .build();
    }

    private boolean answers() {
        try {
            return database.number("select 1") == 1;
        } catch (BelfryException unavailable) {
            return false;
        }
    }
}
