package org.belfry.web.status;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.belfry.service.access.Role;
import org.belfry.service.events.inbox.ParkedMessages;
import org.belfry.service.operations.monitor.HealthStatus;
import org.belfry.service.operations.monitor.Monitor;
import org.belfry.service.operations.monitor.Monitors;
import org.belfry.service.operations.status.Activity;
import org.belfry.service.operations.status.Backlogs;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.guard.StatusDeadline;

/** One owner's status. */
@Path("status")
@ApplicationScoped
public class StatusResource {
    @Inject
    Call call;

    @Inject
    Monitors monitors;

    @Inject
    Activity activity;

    @Inject
    Backlogs backlogs;

    @Inject
    ParkedMessages parked;

    @Inject
    StatusDeadline deadline;

    @Inject
    Clock clock;

    /** The health is that of the monitors shown, so it tells nothing of other owners. */
    public record Status(
            String owner,
            Instant time,
            HealthStatus health,
            List<Monitor> monitors,
            @JsonUnwrapped Backlogs.Standing standing,
            long parked,
            Activity.Rates rates) {}

    @GET
    @Allow(Role.CONSUMER)
    @Produces(MediaType.APPLICATION_JSON)
    public Status get(@Context HttpServletRequest request) {
        String owner = call.owner();
        return deadline.apply(request, () -> statusOf(owner));
    }

    private Status statusOf(String owner) {
        List<Monitor> shown = Stream.concat(monitors.ofNode().stream(), monitors.ofOwner(owner).stream())
                .toList();
        return new Status(
                owner,
                clock.instant(),
                HealthStatus.of(shown),
                shown,
                backlogs.of(owner),
                parked.count(owner),
                activity.rates(owner));
    }
}
