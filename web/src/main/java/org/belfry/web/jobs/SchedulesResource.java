package org.belfry.web.jobs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.belfry.service.access.Role;
import org.belfry.service.jobs.schedule.Schedule;
import org.belfry.service.jobs.schedule.Schedules;
import org.belfry.service.platform.database.Page;
import org.belfry.web.conditions.Conditional;
import org.belfry.web.conditions.ConditionalWrites;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.belfry.web.http.Replies;

/** Schedules. */
@Path("schedules")
@ApplicationScoped
@Allow(Role.ADMIN)
@Produces(MediaType.APPLICATION_JSON)
public class SchedulesResource {
    @Inject
    Call call;

    @Inject
    ConditionalWrites conditional;

    @Inject
    Schedules schedules;

    @GET
    @AllowedParameters({"limit", "after"})
    public Page<Schedule> list(@Context UriInfo uri) {
        Parameters parameters = new Parameters(uri);
        return schedules.list(call.caller(), parameters.after(), parameters.limit());
    }

    @GET
    @Path("{name}")
    public Schedule get(@PathParam("name") String name) {
        return schedules.get(call.caller(), name);
    }

    @PUT
    @Path("{name}")
    @Conditional
    public Response put(@PathParam("name") String name, @Context HttpHeaders http, Schedule schedule) {
        return Replies.put(
                conditional.apply(http, () -> get(name), () -> schedules.put(call.caller(), name, schedule)),
                get(name));
    }

    @DELETE
    @Path("{name}")
    @Conditional
    public void delete(@PathParam("name") String name, @Context HttpHeaders http) {
        conditional.run(http, () -> get(name), () -> schedules.delete(call.caller(), name));
    }
}
