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
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.belfry.service.access.Role;
import org.belfry.service.jobs.schedule.Schedule;
import org.belfry.service.jobs.schedule.Schedules;
import org.belfry.service.platform.database.Page;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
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
    Schedules schedules;

    @GET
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
    public Response put(@PathParam("name") String name, Schedule schedule) {
        return Replies.put(schedules.put(call.caller(), name, schedule), get(name));
    }

    @DELETE
    @Path("{name}")
    public void delete(@PathParam("name") String name) {
        schedules.delete(call.caller(), name);
    }
}
