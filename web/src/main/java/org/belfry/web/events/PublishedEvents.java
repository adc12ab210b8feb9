package org.belfry.web.events;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.format.Batch;
import org.belfry.format.EventReader;
import org.belfry.format.Limits;
import org.belfry.internal.event.Json;
import org.belfry.settings.LimitSettings;
import org.belfry.web.http.Bodies;
import org.belfry.web.http.HeaderText;
import org.belfry.web.http.JsonBodies;
import org.belfry.web.http.Parameters;

/** Reads the events of a request: those in its body, or with {@code as=NAME} one whose data is the body. */
final class PublishedEvents {
    private final Limits limits;

    PublishedEvents(Limits limits) {
        this.limits = limits;
    }

    Batch read(HttpHeaders http, UriInfo uri, InputStream body) throws IOException {
        Parameters parameters = new Parameters(uri);
        boolean freshIds = parameters.choice("ids", "keep", "new").equals("new");
        EventReader reader = new EventReader(limits);
        if (uri.getQueryParameters().containsKey("as")) {
            parameters.requireNoneEmpty();
            ObjectNode event = Json.object().put("extensionName", parameters.text("as"));
            event.set("data", data(body));
            return reader.read(Json.write(event), MediaType.APPLICATION_JSON, Map.of(), false);
        }
        Map<String, String> headers = new HashMap<>();
        http.getRequestHeaders()
                .forEach(
                        (name, values) -> headers.put(name.toLowerCase(Locale.ROOT), HeaderText.decode(values.get(0))));
        return reader.read(body, headers.get("content-type"), headers, freshIds);
    }

    /** An event's size is that of its compact JSON, and senders may indent theirs. */
    private JsonNode data(InputStream body) throws IOException {
        byte[] bytes = Bodies.read(body, 2 * limits.eventSize(), "twice " + LimitSettings.EVENT_SIZE.key());
        if (new String(bytes, ISO_8859_1).isBlank()) {
            throw new BelfryException(Reason.INVALID, "With as=, the body must be JSON, and it is empty");
        }
        return JsonBodies.parse(bytes, JsonNode.class);
    }
}
