package org.belfry.web.health;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.belfry.service.operations.monitor.HealthStatus;
import org.belfry.service.operations.monitor.Monitor;
import org.belfry.service.operations.monitor.Monitors;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;

/** Down only when a monitor fails whose impact is set to fail. Anyone may ask, so it names no owner and no port. */
@Readiness
@ApplicationScoped
public class MonitorReadiness implements HealthCheck {
    @Inject
    Monitors monitors;

    @Override
    public HealthCheckResponse call() {
        List<Monitor> all = monitors.all();
        HealthStatus health = HealthStatus.of(all);
        HealthCheckResponseBuilder response = HealthCheckResponse.named("belfry-monitors")
                .status(health != HealthStatus.FAIL)
                .withData("health", health.toString());
        for (Monitor.Type type : Monitor.Type.values()) {
            response.withData(type.toString(), Monitor.worst(all, type).toString());
        }
        return response.build();
    }
}
