package org.belfry.web.groups;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.Role;
import org.belfry.service.platform.database.Page;
import org.belfry.service.routing.relay.Dispatcher;
import org.belfry.service.routing.subscription.Replays;
import org.belfry.service.routing.subscription.Subscription;
import org.belfry.service.routing.subscription.Subscriptions;
import org.belfry.web.conditions.Conditional;
import org.belfry.web.conditions.ConditionalWrites;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.belfry.web.http.Replies;
import org.jspecify.annotations.Nullable;

/** Subscriptions. */
@Path("subscriptions")
@ApplicationScoped
@Allow(Role.ADMIN)
@Produces(MediaType.APPLICATION_JSON)
public class SubscriptionsResource {
    @Inject
    Call call;

    @Inject
    ConditionalWrites conditional;

    @Inject
    Subscriptions subscriptions;

    @Inject
    Replays replays;

    @Inject
    Dispatcher dispatcher;

    /** The time to replay from. */
    public record Replay(@Nullable Instant from) {}

    @GET
    @AllowedParameters({"limit", "after"})
    public Page<Subscription> list(@Context UriInfo uri) {
        Parameters parameters = new Parameters(uri);
        return subscriptions.list(call.owner(), parameters.after(), parameters.limit());
    }

    @GET
    @Path("{name}")
    public Subscription get(@PathParam("name") String name) {
        return subscriptions.get(call.owner(), name);
    }

    @PUT
    @Path("{name}")
    @Conditional
    public Response put(@PathParam("name") String name, @Context HttpHeaders http, Subscription subscription) {
        boolean created =
                conditional.apply(http, () -> get(name), () -> subscriptions.put(call.caller(), name, subscription));
        dispatcher.syncPortsIfPossible(call.owner());
        return Replies.put(created, get(name));
    }

    @PATCH
    @Path("{name}")
    @Conditional
    public Subscription patch(@PathParam("name") String name, @Context HttpHeaders http, ObjectNode patch) {
        conditional.run(http, () -> get(name), () -> subscriptions.patch(call.caller(), name, patch));
        dispatcher.syncPortsIfPossible(call.owner());
        return get(name);
    }

    @DELETE
    @Path("{name}")
    @Conditional
    public void delete(@PathParam("name") String name, @Context HttpHeaders http) {
        conditional.run(http, () -> get(name), () -> subscriptions.delete(call.caller(), name));
        dispatcher.syncPortsIfPossible(call.owner());
    }

    @POST
    @Path("{name}/replay")
    public Response replay(@PathParam("name") String name, Replay replay) {
        Instant from = replay.from();
        if (from == null) {
            throw new BelfryException(
                    Reason.INVALID, "A replay needs a time, as in {\"from\": \"2026-01-31T09:00:00Z\"}");
        }
        replays.replay(call.caller(), name, from);
        return Response.accepted(replay).build();
    }
}
