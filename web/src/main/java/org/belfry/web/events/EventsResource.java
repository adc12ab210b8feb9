package org.belfry.web.events;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.format.Batch;
import org.belfry.service.access.Role;
import org.belfry.service.events.change.IdempotencyKeys;
import org.belfry.service.events.store.AdmissionControl;
import org.belfry.service.events.store.Publisher;
import org.belfry.service.events.store.Purger;
import org.belfry.service.events.store.Queries;
import org.belfry.service.jobs.types.Purges;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.belfry.web.memory.MemoryBudget;

/** Publishes, queries and purges. */
@Path("events")
@ApplicationScoped
public class EventsResource {
    @Inject
    Call call;

    @Inject
    IdempotencyKeys keys;

    @Inject
    AdmissionControl admissionControl;

    @Inject
    Publisher publisher;

    @Inject
    Queries queries;

    @Inject
    Purges purges;

    @Inject
    MemoryBudget budget;

    @Inject
    Clock clock;

    @POST
    @Allow(Role.CREATOR)
    @AllowedParameters({"ids", "as"})
    public Response publish(@Context HttpHeaders http, @Context UriInfo uri, InputStream body) throws IOException {
        IdempotentWrite write = new IdempotentWrite(keys, call.owner(), http, uri, "publish");
        Batch batch = new PublishedEvents(admissionControl.limits()).read(http, uri, write.including(body));
        Publisher.Receipt receipt =
                write.once(Publisher.Receipt.class, () -> publisher.publish(call.caller(), batch.events()));
        return Response.status(Response.Status.CREATED)
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(new Publisher.Receipt(
                        receipt.ids(),
                        Stream.concat(batch.warnings().stream(), receipt.warnings().stream())
                                .toList()))
                .build();
    }

    @GET
    @Allow(Role.CONSUMER)
    @AllowedParameters({"group", "selector", "associatedWith", "createdBefore", "olderThan", "order", "limit", "after"})
    public Response query(@Context HttpHeaders http, @Context UriInfo uri) {
        EventReplies replies = new EventReplies(http);
        MemoryBudget.Reservation memory = call.closeAtEnd(budget.empty(call.owner()));
        return replies.page(
                queries.page(call.owner(), QueryParameters.page(new Parameters(uri), clock), memory::tryReply), uri);
    }

    @DELETE
    @Allow(Role.ADMIN)
    @Produces(MediaType.APPLICATION_JSON)
    @AllowedParameters({"group", "selector", "associatedWith", "createdBefore", "olderThan", "notify", "everything"})
    public Map<String, Long> purge(@Context HttpHeaders http, @Context UriInfo uri) {
        Parameters parameters = new Parameters(uri);
        parameters.requireNoneEmpty();
        Purger.Request request = new Purger.Request(
                QueryParameters.selection(parameters, clock),
                parameters.flag("everything", false),
                parameters.flag("notify", true));
        return Map.of(
                "purged",
                new IdempotentWrite(keys, call.owner(), http, uri, "purge")
                        .onceFinished(Long.class, () -> purges.purge(call.caller(), request, purged -> {})));
    }
}
