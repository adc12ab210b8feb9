package org.belfry.web.deliveries;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import org.belfry.internal.change.NotificationType;
import org.belfry.service.access.Role;
import org.belfry.service.delivery.DeadLetters;
import org.belfry.service.delivery.Delivery;
import org.belfry.service.delivery.DeliveryActions;
import org.belfry.service.delivery.DeliveryDetails;
import org.belfry.service.delivery.DeliveryHistory;
import org.belfry.service.delivery.DeliveryState;
import org.belfry.service.delivery.SampleNotification;
import org.belfry.service.delivery.TargetTester;
import org.belfry.service.platform.database.Page;
import org.belfry.service.routing.subscription.Replays;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.jspecify.annotations.Nullable;

/** A subscription's deliveries, and the routes that try its target. */
@Path("subscriptions")
@ApplicationScoped
@Allow(Role.ADMIN)
@Produces(MediaType.APPLICATION_JSON)
public class DeliveriesResource {
    @Inject
    Call call;

    @Inject
    DeliveryHistory history;

    @Inject
    DeadLetters deadLetters;

    @Inject
    DeliveryDetails details;

    @Inject
    DeliveryActions actions;

    @Inject
    TargetTester tester;

    @Inject
    Replays replays;

    /** A {@link SampleNotification}, and a target and a group to use in place of the stored ones. */
    public record Preview(
            @Nullable ObjectNode target,
            @Nullable String group,
            @Nullable NotificationType type,
            @Nullable ObjectNode event) {}

    /** How many dead letters are pending again. */
    public record Retried(long retried) {}

    @GET
    @Path("{name}/deliveries")
    @AllowedParameters({"state", "order", "limit", "after"})
    public Page<Delivery> list(@PathParam("name") String name, @Context UriInfo uri) {
        Parameters parameters = new Parameters(uri);
        String state = parameters.text("state");
        return history.list(
                call.owner(),
                name,
                new DeliveryHistory.Filter(
                        state == null ? null : DeliveryState.named(state),
                        parameters.choice("order", "asc", "desc").equals("desc"),
                        parameters.text("after"),
                        parameters.limit()));
    }

    @GET
    @Path("{name}/deliveries/{id}")
    public DeliveryDetails.Shown show(@PathParam("name") String name, @PathParam("id") String id) {
        return details.show(call.owner(), name, id);
    }

    @DELETE
    @Path("{name}/deliveries/{id}")
    public void discard(@PathParam("name") String name, @PathParam("id") String id) {
        replays.check(call.caller(), name);
        actions.discard(call.caller(), name, id);
    }

    @POST
    @Path("{name}/deliveries/{id}/retry")
    public Retried retryOne(@PathParam("name") String name, @PathParam("id") String id) {
        replays.check(call.caller(), name);
        actions.retry(call.caller(), name, id);
        return new Retried(1);
    }

    @POST
    @Path("{name}/retry")
    public Retried retry(@PathParam("name") String name) {
        replays.check(call.caller(), name);
        return new Retried(deadLetters.retry(call.owner(), name));
    }

    @POST
    @Path("{name}/test")
    public TargetTester.Tested test(@PathParam("name") String name, SampleNotification sample) {
        return tester.test(call.caller(), name, sample);
    }

    @POST
    @Path("{name}/preview")
    public ObjectNode preview(@PathParam("name") String name, Preview preview) {
        return tester.preview(
                call.caller(),
                name,
                preview.target(),
                preview.group(),
                new SampleNotification(preview.type(), preview.event()));
    }
}
