package org.belfry.web.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.service.access.Role;
import org.belfry.service.events.change.IdempotencyKeys;
import org.belfry.service.events.store.AdmissionControl;
import org.belfry.service.events.store.EventEditor;
import org.belfry.service.events.store.Queries;
import org.belfry.service.operations.trace.EventHistory;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Names;
import org.belfry.web.conditions.Conditional;
import org.belfry.web.conditions.Preconditions;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.jspecify.annotations.Nullable;

/** One event. Its revision is its ETag. */
@Path("events/{id}")
@ApplicationScoped
public class EventResource {
    @Inject
    Call call;

    @Inject
    IdempotencyKeys keys;

    @Inject
    AdmissionControl admissionControl;

    @Inject
    Queries queries;

    @Inject
    EventEditor editor;

    @Inject
    EventHistory history;

    /** A write's answer. {@code event} is the JSON of what is stored, if anything is. */
    record Answer(int status, @Nullable String event) {
        static final Answer NOTHING_STORED = new Answer(204, null);

        Response toResponse(EventReplies replies) {
            return (event == null
                            ? Response.noContent()
                            : Response.fromResponse(replies.one(Events.stored(event)))
                                    .status(status))
                    .build();
        }
    }

    @GET
    @Allow(Role.CONSUMER)
    public Response get(@PathParam("id") String id, @Context HttpHeaders http) {
        return new EventReplies(http).one(queries.get(call.owner(), id).orElseThrow(() -> Names.notFound("event", id)));
    }

    @GET
    @Path("history")
    @Allow(Role.CONSUMER)
    @AllowedParameters("after")
    @Produces(MediaType.APPLICATION_JSON)
    public Page<EventHistory.Item> history(@PathParam("id") String id, @Context UriInfo uri) {
        return history.of(call.owner(), id, new Parameters(uri).text("after"));
    }

    @PUT
    @Conditional
    @Allow(Role.UPDATER)
    public Response put(@PathParam("id") String id, @Context HttpHeaders http, @Context UriInfo uri, InputStream body)
            throws IOException {
        call.caller().require(Role.CREATOR);
        EventReplies replies = new EventReplies(http);
        IdempotentWrite write = new IdempotentWrite(keys, call.owner(), http, uri, "put", id);
        List<CommonBaseEvent> events = new PublishedEvents(admissionControl.limits())
                .read(http, uri, write.including(body))
                .events();
        CommonBaseEvent event = EventEditor.oneWithId(events, id);
        return write.once(
                        Answer.class,
                        () -> editor.put(call.caller(), event, stored -> requireMatch(http, stored))
                                .map(stored -> new Answer(
                                        stored.created() ? 201 : 200,
                                        stored.event().toJson()))
                                .orElse(Answer.NOTHING_STORED))
                .toResponse(replies);
    }

    @PATCH
    @Conditional
    @Allow(Role.UPDATER)
    public Response patch(
            @PathParam("id") String id, @Context HttpHeaders http, @Context UriInfo uri, ObjectNode patch) {
        EventReplies replies = new EventReplies(http);
        return new IdempotentWrite(keys, call.owner(), http, uri, "patch", id, patch)
                .once(
                        Answer.class,
                        () -> editor.update(call.caller(), id, stored -> {
                                    requireMatch(http, Optional.of(stored));
                                    return Events.patch(stored, patch);
                                })
                                .map(stored -> new Answer(200, stored.toJson()))
                                .orElseThrow(() -> Names.notFound("event", id)))
                .toResponse(replies);
    }

    @DELETE
    @Conditional
    @Allow(Role.UPDATER)
    public void remove(@PathParam("id") String id, @Context HttpHeaders http, @Context UriInfo uri) {
        if (!new IdempotentWrite(keys, call.owner(), http, uri, "remove", id)
                .once(
                        Boolean.class,
                        () -> editor.remove(call.caller(), id, stored -> requireMatch(http, Optional.of(stored))))) {
            throw Names.notFound("event", id);
        }
    }

    private static void requireMatch(HttpHeaders http, Optional<CommonBaseEvent> stored) {
        String revision =
                stored.map(event -> Long.toString(event.getRevision())).orElse(null);
        Preconditions.of(http)
                .require(
                        revision,
                        revision == null ? "The event does not exist" : "The event is at revision " + revision);
    }
}
