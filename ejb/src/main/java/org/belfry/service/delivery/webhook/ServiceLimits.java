package org.belfry.service.delivery.webhook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** Fits a ready-made body to what its service takes, and says in the body what was left out. */
final class ServiceLimits {
    private static final int SLACK_TEXT = 40_000;

    /** The lengths of the columns of ServiceNow's table {@code em_event}. */
    private static final Map<String, Integer> SERVICENOW_FIELDS = Map.of(
            "event_class", 100, "message_key", 1024, "node", 100, "resource", 100, "type", 100, "description", 4000);

    private static final int ADDITIONAL_INFO = 4000;
    private static final int OMITTED_NAMES = 400;
    private static final int LONGEST_NOTE = 30;

    private ServiceLimits() {}

    static String slack(String body) {
        ObjectNode message = (ObjectNode) Json.parse(body);
        // Half of an escape such as &amp; would show as it is.
        String text = cut(message.path("text").asText(), SLACK_TEXT);
        return Json.write(message.put("text", text.replaceFirst("&[a-z]{0,3}(?=… \\[\\d+ more characters]$)", "")));
    }

    static String serviceNow(String body, @Nullable JsonNode data) {
        JsonNode message = Json.parse(body);
        ObjectNode event = (ObjectNode) message.at("/records/0");
        SERVICENOW_FIELDS.forEach(
                (name, most) -> event.put(name, cut(event.path(name).asText(), most)));
        event.put("additional_info", data == null ? "" : additionalInfo(data));
        return Json.write(message);
    }

    /** The text of a JSON object. Cutting it would break it, so whole members are left out. */
    private static String additionalInfo(JsonNode data) {
        JsonNode members = data.isObject() ? data : Json.object().set("data", data);
        String whole = Json.write(members);
        if (whole.length() <= ADDITIONAL_INFO) {
            return whole;
        }
        ObjectNode kept = Json.object();
        List<String> omitted = new ArrayList<>();
        int room = ADDITIONAL_INFO - 2 * OMITTED_NAMES - LONGEST_NOTE;
        for (Map.Entry<String, JsonNode> member : members.properties()) {
            int size = Json.write(Json.object().set(member.getKey(), member.getValue()))
                    .length();
            if (size <= room) {
                kept.set(member.getKey(), member.getValue());
                room -= size;
            } else {
                omitted.add(member.getKey().replaceAll("\\p{Cntrl}", " "));
            }
        }
        return Json.write(kept.put("belfry_omitted", cut(String.join(", ", omitted), OMITTED_NAMES)));
    }

    private static String cut(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        int end = most - LONGEST_NOTE;
        end -= Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
        return text.substring(0, end) + "… [" + (text.length() - end) + " more characters]";
    }
}
