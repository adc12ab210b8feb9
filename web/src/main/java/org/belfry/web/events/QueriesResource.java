package org.belfry.web.events;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.time.Clock;
import java.util.Map;
import org.belfry.service.access.Role;
import org.belfry.service.events.store.Queries;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;

/** Answers about a query's events. They are not under {@code /events}, where any word may be an event's id. */
@Path("queries")
@ApplicationScoped
@Allow(Role.CONSUMER)
@Produces(MediaType.APPLICATION_JSON)
public class QueriesResource {
    @Inject
    Call call;

    @Inject
    Queries queries;

    @Inject
    Clock clock;

    @GET
    @Path("count")
    @AllowedParameters({"group", "selector", "associatedWith", "createdBefore", "olderThan"})
    public Map<String, Long> count(@Context UriInfo uri) {
        return Map.of("count", queries.count(call.owner(), QueryParameters.selection(new Parameters(uri), clock)));
    }

    @GET
    @Path("exists")
    @AllowedParameters({"group", "selector", "associatedWith", "createdBefore", "olderThan"})
    public Map<String, Boolean> exists(@Context UriInfo uri) {
        return Map.of("exists", queries.exists(call.owner(), QueryParameters.selection(new Parameters(uri), clock)));
    }
}
