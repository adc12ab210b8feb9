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
import java.util.Arrays;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.service.access.Role;
import org.belfry.service.events.store.EventEditor;
import org.belfry.service.events.store.Queries;
import org.belfry.service.platform.text.Names;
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
    @Allow(Role.UPDATER)
    public Response patch(@PathParam("id") String id, @Context HttpHeaders http, ObjectNode patch) {
        return new EventReplies(http)
                .one(editor.update(call.caller(), id, stored -> Events.patch(requireMatch(http, stored), patch))
                        .orElseThrow(() -> Names.notFound("event", id)));
    }

    @DELETE
    @Allow(Role.UPDATER)
    public void remove(@PathParam("id") String id, @Context HttpHeaders http) {
        if (!editor.remove(call.caller(), id, stored -> requireMatch(http, stored))) {
            throw Names.notFound("event", id);
        }
    }

    /** A revision counts with or without its quotes, which are easily lost in a shell. */
    private static CommonBaseEvent requireMatch(HttpHeaders http, CommonBaseEvent stored) {
        String expected = http.getHeaderString(HttpHeaders.IF_MATCH);
        String revision = Long.toString(stored.getRevision());
        if (expected != null
                && Arrays.stream(expected.split(","))
                        .map(tag -> tag.strip().replaceAll("^W/|\"", ""))
                        .noneMatch(tag -> tag.equals("*") || tag.equals(revision))) {
            throw new BelfryException(
                    Reason.STALE, "The event is at revision " + revision + ", which If-Match does not name");
        }
        return stored;
    }
}
