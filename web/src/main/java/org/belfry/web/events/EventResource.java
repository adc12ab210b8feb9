package org.belfry.web.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.service.access.Role;
import org.belfry.service.events.store.EventEditor;
import org.belfry.service.events.store.Queries;
import org.belfry.service.platform.text.Names;
import org.belfry.web.conditions.Conditional;
import org.belfry.web.conditions.Preconditions;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;

/** One event. Its revision is its ETag. */
@Path("events/{id}")
@ApplicationScoped
public class EventResource {
    @Inject
    Call call;

    @Inject
    Queries queries;

    @Inject
    EventEditor editor;

    @GET
    @Allow(Role.CONSUMER)
    public Response get(@PathParam("id") String id, @Context HttpHeaders http) {
        return new EventReplies(http).one(queries.get(call.owner(), id).orElseThrow(() -> Names.notFound("event", id)));
    }

    @PATCH
    @Conditional
    @Allow(Role.UPDATER)
    public Response patch(@PathParam("id") String id, @Context HttpHeaders http, ObjectNode patch) {
        return new EventReplies(http)
                .one(editor.update(call.caller(), id, stored -> Events.patch(requireMatch(http, stored), patch))
                        .orElseThrow(() -> Names.notFound("event", id)));
    }

    @DELETE
    @Conditional
    @Allow(Role.UPDATER)
    public void remove(@PathParam("id") String id, @Context HttpHeaders http) {
        if (!editor.remove(call.caller(), id, stored -> requireMatch(http, stored))) {
            throw Names.notFound("event", id);
        }
    }

    private static CommonBaseEvent requireMatch(HttpHeaders http, CommonBaseEvent stored) {
        Preconditions.of(http)
                .require(Long.toString(stored.getRevision()), "The event is at revision " + stored.getRevision());
        return stored;
    }
}
