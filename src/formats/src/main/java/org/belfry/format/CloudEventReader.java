package org.belfry.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.belfry.internal.event.Json;
import org.belfry.internal.event.Spelling;
import org.belfry.internal.event.Times;

/** Turns a CloudEvent in its JSON form into an event, which keeps the attributes as given under {@code cloudEvent}. */
final class CloudEventReader {
    private static final Pattern RFC_3339 =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\dT([01]\\d|2[0-3]):\\d\\d:[0-5]\\d(\\.\\d{1,9})?(Z|[+-]\\d\\d:\\d\\d)");
    private static final Pattern SEPARATORS = Pattern.compile("[-_.]");
    private static final List<String> WRITTEN_FOR_OWN_EVENTS =
            List.of("id", "source", "time", "datacontenttype", CloudEvents.PARTITION_KEY);

    private CloudEventReader() {}

    static boolean isOne(JsonNode given) {
        return given.properties().stream().anyMatch(field -> field.getKey().equalsIgnoreCase("specversion"));
    }

    static ObjectNode toEvent(JsonNode given, Draft draft) {
        correctNames((ObjectNode) given, draft);
        String version = required(given, "specversion", draft);
        if (!version.equals(CloudEvents.VERSION)) {
            throw draft.refuse(given, "specversion", "specversion must be '1.0', not " + Spelling.quote(version));
        }
        String id = required(given, "id", draft);
        String source = required(given, "source", draft);
        String type = required(given, "type", draft);
        for (String optional : List.of("subject", "dataschema", "datacontenttype", "time", "data_base64")) {
            if (given.hasNonNull(optional) && !given.path(optional).isTextual()) {
                throw draft.refuse(given, optional, "a CloudEvent's " + optional + " must be a string");
            }
        }
        ObjectNode attributes = Json.object().setAll((ObjectNode) given);
        attributes.remove(List.of("specversion", "type", "data", CloudEvents.OTHER_FIELDS));

        boolean webhook = isWebhookBody(given);
        ObjectNode event = otherFields(given, webhook ? CloudEvents.WEBHOOK_FIELDS : CloudEvents.OTHER_FIELDS, draft);
        if (webhook) {
            attributes.remove(CloudEvents.WEBHOOK_FIELDS);
            attributes.set("belfryeventid", given.get(CloudEvents.OTHER_FIELDS));
        }
        if (given.hasNonNull("time")) {
            String time = time(given, draft);
            attributes.put("time", time);
            event.put("creationTime", time);
        }
        event.set("data", given.hasNonNull("data_base64") ? decoded(given, draft) : given.get("data"));
        String orderingKey = CloudEvents.orderingKey(given);
        if (orderingKey != null && !event.hasNonNull("orderingKey")) {
            event.put("orderingKey", orderingKey);
        }
        boolean own = source.equals(CloudEvents.OWN_SOURCE)
                && given.hasNonNull(CloudEvents.OTHER_FIELDS)
                && attributes.properties().stream().allMatch(a -> WRITTEN_FOR_OWN_EVENTS.contains(a.getKey()));
        if (!own) {
            event.put("globalInstanceId", CloudEvents.eventId(source, id)).set("cloudEvent", attributes);
        }
        boolean unnamed =
                type.equals(CloudEvents.UNNAMED) && (own || (webhook && source.equals(CloudEvents.OWN_SOURCE)));
        if (!unnamed) {
            event.put("extensionName", type);
        }
        return event;
    }

    /** The specification allows only lower-case letters and digits, but producers write methodName or trace_id too. */
    private static void correctNames(ObjectNode given, Draft draft) {
        for (String name : given.properties().stream().map(Map.Entry::getKey).toList()) {
            String lower = name.toLowerCase(Locale.ROOT);
            String correct = lower.equals("data_base64")
                    ? lower
                    : SEPARATORS.matcher(lower).replaceAll("");
            if (!correct.equals(name)) {
                String reading = "the attribute " + Spelling.quote(name) + " was read as " + Spelling.quote(correct);
                JsonNode value = given.remove(name);
                JsonNode other = given.replace(correct, value);
                if (other != null && !Json.same(other, value)) {
                    throw draft.refuse(given, name, reading + ", which is also given with another value");
                }
                draft.warn(given, name, reading + ", as a CloudEvent's names are lower-case letters and digits");
            }
        }
    }

    private static String required(JsonNode given, String attribute, Draft draft) {
        String value = given.path(attribute).textValue();
        if (value == null || value.isBlank()) {
            throw draft.refuse(
                    given,
                    attribute,
                    "a CloudEvent needs the attribute '" + attribute + "', a string that is not empty");
        }
        return value;
    }

    /** Whether another Belfry sent it in the format {@code cloudevents}. Release 1.0.0 sent no fields. */
    private static boolean isWebhookBody(JsonNode given) {
        String id = given.path(CloudEvents.OTHER_FIELDS).textValue();
        return given.has("belfrynotification")
                && id != null
                && (given.has(CloudEvents.WEBHOOK_FIELDS) || !id.startsWith("{"));
    }

    private static ObjectNode otherFields(JsonNode given, String name, Draft draft) {
        if (!given.hasNonNull(name)) {
            return Json.object();
        }
        if (JsonTrees.embedded(given.path(name).asText(), name, 1, draft) instanceof ObjectNode fields) {
            return fields;
        }
        throw draft.refuse(given, name, name + " must hold an event's fields as a JSON object");
    }

    /** The time as given, unless it is in a spelling that readers of CloudEvents would refuse. */
    private static String time(JsonNode given, Draft draft) {
        String text = given.path("time").asText();
        Instant time = Times.parse(text);
        if (time == null) {
            throw draft.refuse(
                    given, "time", "time must be written like 2024-01-31T09:30:00Z, not " + Spelling.quote(text));
        }
        if (Times.lacksZone(text)) {
            draft.warn(given, "time", "time has no time zone, so UTC was assumed");
        }
        return RFC_3339.matcher(text).matches() ? text : time.toString();
    }

    private static JsonNode decoded(JsonNode given, Draft draft) {
        if (given.hasNonNull("data")) {
            throw draft.refuse(given, "data_base64", "a CloudEvent cannot have both data and data_base64");
        }
        byte[] payload;
        try {
            payload = Base64.getDecoder().decode(given.path("data_base64").asText());
        } catch (IllegalArgumentException e) {
            throw draft.refuse(given, "data_base64", "data_base64 is not base64: " + e.getMessage());
        }
        MediaType type = MediaType.parse(given.path("datacontenttype").textValue());
        JsonNode view = CloudEvents.view(payload, type, json -> JsonTrees.embedded(json, "data_base64", 2, draft));
        if (view == null && type.isJson() && payload.length > 0) {
            draft.warn(given, "data_base64", "data_base64 holds no JSON value, so it was kept as bytes only");
        }
        return view == null ? Json.MAPPER.nullNode() : view;
    }
}
