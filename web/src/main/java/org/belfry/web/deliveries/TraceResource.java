package org.belfry.web.deliveries;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.belfry.service.access.Role;
import org.belfry.service.operations.trace.Trace;
import org.belfry.service.operations.trace.Tracer;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;

/** An event's trace. */
@Path("events/{id}/trace")
@ApplicationScoped
public class TraceResource {
    @Inject
    Call call;

    @Inject
    Tracer tracer;

    @GET
    @Allow(Role.CONSUMER)
    @Produces(MediaType.APPLICATION_JSON)
    public Trace trace(@PathParam("id") String id) {
        return tracer.trace(call.caller(), id);
    }
}
