package org.belfry.web.deliveries;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import org.belfry.service.access.Role;
import org.belfry.service.operations.trace.Trace;
import org.belfry.service.operations.trace.Tracer;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;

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
    @AllowedParameters("subscription")
    public Trace trace(@PathParam("id") String id, @Context UriInfo uri) {
        return tracer.trace(call.caller(), id, new Parameters(uri).text("subscription"));
    }
}
