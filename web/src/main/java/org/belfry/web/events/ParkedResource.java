package org.belfry.web.events;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.belfry.service.access.Role;
import org.belfry.service.events.change.IdempotencyKeys;
import org.belfry.service.events.inbox.Inbox;
import org.belfry.service.events.inbox.ParkedMessages;
import org.belfry.service.events.store.Publisher;
import org.belfry.service.platform.database.Page;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;

/** The inbox messages that were refused. */
@Path("inbox/parked")
@ApplicationScoped
@Allow(Role.ADMIN)
public class ParkedResource {
    @Inject
    Call call;

    @Inject
    IdempotencyKeys keys;

    @Inject
    ParkedMessages parked;

    @Inject
    Inbox inbox;

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @AllowedParameters({"limit", "after"})
    public Page<ParkedMessages.Parked> list(@Context UriInfo uri) {
        Parameters parameters = new Parameters(uri);
        return parked.list(call.owner(), parameters.after(), parameters.limit());
    }

    @GET
    @Path("{id}")
    public Response body(@PathParam("id") String id) {
        return Response.ok(parked.body(call.owner(), id), MediaType.APPLICATION_OCTET_STREAM_TYPE)
                .build();
    }

    @POST
    @Path("{id}/retry")
    @Produces(MediaType.APPLICATION_JSON)
    public Publisher.Receipt retry(@PathParam("id") String id, @Context HttpHeaders http, @Context UriInfo uri) {
        return new IdempotentWrite(keys, call.owner(), http, uri, "retry", id)
                .once(Publisher.Receipt.class, () -> inbox.retry(call.owner(), id));
    }

    @DELETE
    @Path("{id}")
    public void delete(@PathParam("id") String id) {
        parked.delete(call.owner(), id);
    }
}
