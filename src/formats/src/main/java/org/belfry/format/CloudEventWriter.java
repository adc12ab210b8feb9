package org.belfry.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;
import org.belfry.internal.event.Times;

/** Writes an event as a structured CloudEvent. One that came as a CloudEvent goes back as it came, updates aside. */
final class CloudEventWriter {
    private static final List<String> IMPLIED =
            List.of("globalInstanceId", "revision", "creationTime", "extensionName");

    private CloudEventWriter() {}

    static String write(CommonBaseEvent event) {
        ObjectNode others = Json.object().setAll(Events.tree(event));
        JsonNode data = others.remove("data");
        JsonNode attributes = others.remove("cloudEvent");
        ObjectNode out = Json.object().put("specversion", CloudEvents.VERSION);
        out.put("type", Objects.requireNonNullElse(event.getExtensionName(), CloudEvents.UNNAMED));
        Instant time = event.getCreationTime();
        if (attributes instanceof ObjectNode given) {
            out.setAll(given);
            others.remove(IMPLIED);
            if (time != null
                    && out.has("time")
                    && !time.equals(Times.parse(out.path("time").asText()))) {
                out.put("time", time.toString());
            }
        } else {
            String id = event.getGlobalInstanceId();
            out.put("id", id != null ? id : CloudEvents.eventId(CloudEvents.OWN_SOURCE, event.toJson()));
            out.put("source", CloudEvents.OWN_SOURCE);
            if (time != null) {
                out.put("time", time.toString());
            }
            if (data != null) {
                out.put("datacontenttype", MediaType.JSON);
            }
        }
        String orderingKey = event.getOrderingKey();
        if (orderingKey != null && attributes == null) {
            out.put(CloudEvents.PARTITION_KEY, orderingKey);
        }
        if (Objects.equals(orderingKey, CloudEvents.orderingKey(out))) {
            others.remove("orderingKey");
        }
        if (attributes == null || !others.isEmpty()) {
            out.put(CloudEvents.OTHER_FIELDS, Json.write(others));
        }
        if (data != null && !bytesStillHold(data, out)) {
            out.remove("data_base64");
            out.set("data", data);
            if (!data.isTextual() && out.has("datacontenttype") && !type(out).isJson()) {
                out.put("datacontenttype", MediaType.JSON);
            }
        }
        return Json.write(out);
    }

    /** Whether the event came with bytes, and no update has changed the data that was read from them. */
    private static boolean bytesStillHold(JsonNode data, ObjectNode out) {
        if (!out.has("data_base64")) {
            return false;
        }
        try {
            byte[] payload = Base64.getDecoder().decode(out.path("data_base64").asText());
            JsonNode view = CloudEvents.view(payload, type(out), Json::parse);
            return view != null && Json.same(view, data);
        } catch (IllegalArgumentException notBase64) {
            return false;
        }
    }

    private static MediaType type(ObjectNode out) {
        return MediaType.parse(out.path("datacontenttype").textValue());
    }
}
