package org.belfry.web.events;

import jakarta.ws.rs.NotAcceptableException;
import jakarta.ws.rs.core.EntityTag;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.List;
import org.belfry.CommonBaseEvent;
import org.belfry.format.EventWriter;
import org.belfry.internal.event.Events;
import org.belfry.service.platform.database.Page;

/** Events in the format that a request accepts. It is made before the work, so that a 406 has changed nothing. */
final class EventReplies {
    private final EventWriter writer;

    EventReplies(HttpHeaders request) {
        writer = EventWriter.forAccept(request.getHeaderString(HttpHeaders.ACCEPT))
                .orElseThrow(NotAcceptableException::new);
    }

    Response one(CommonBaseEvent event) {
        return reply(out -> writer.write(event, out), false)
                .tag(new EntityTag(Long.toString(event.getRevision())))
                .build();
    }

    /** Only Belfry's JSON has a place for the cursor, so in other formats a Link header gives the next page. */
    Response page(Page<CommonBaseEvent> page, UriInfo uri) {
        Response.ResponseBuilder reply = writer == EventWriter.JSON
                ? Response.ok(page, MediaType.APPLICATION_JSON_TYPE)
                : reply(out -> writer.write(copiedOnAccess(page.items()), out), true);
        if (page.next() != null && writer != EventWriter.JSON) {
            String query = uri.getRequestUriBuilder()
                    .replaceQueryParam("after", page.next())
                    .build()
                    .getRawQuery();
            // Relative, as a proxy may have changed the scheme, the host and the start of the path.
            reply.header(
                    HttpHeaders.LINK,
                    "<" + (uri.getPath().endsWith("/") ? "./" : "events") + "?" + query + ">; rel=\"next\"");
        }
        return reply.build();
    }

    /** An event keeps its tree once it is parsed, and the trees of a whole page are many times its size. */
    private static List<CommonBaseEvent> copiedOnAccess(List<CommonBaseEvent> events) {
        return new AbstractList<>() {
            @Override
            public CommonBaseEvent get(int index) {
                return Events.stored(events.get(index).toJson());
            }

            @Override
            public int size() {
                return events.size();
            }
        };
    }

    /** Written before the status is sent, so that a failure is still a problem document. */
    private Response.ResponseBuilder reply(StreamingOutput content, boolean many) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        try {
            content.write(body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Response.ok(body.toByteArray(), writer.contentType(many));
    }
}
