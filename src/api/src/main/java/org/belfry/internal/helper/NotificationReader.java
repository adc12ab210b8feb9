package org.belfry.internal.helper;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;

/**
 * Reads a message's body: one notification, or an array of them. An event's text is only cut out, and is parsed when the
 * consumer first reads a field. Unknown fields are passed over, since later releases may add some.
 */
public final class NotificationReader {
    private NotificationReader() {}

    public static List<EventNotification> read(String body) {
        try (JsonParser parser = Json.MAPPER.createParser(body.toCharArray())) {
            List<EventNotification> notifications = new ArrayList<>();
            if (parser.nextToken() == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    notifications.add(notification(parser, body));
                }
            } else {
                notifications.add(notification(parser, body));
            }
            if (parser.nextToken() != null) {
                throw refusal("more text follows the JSON value");
            }
            return notifications;
        } catch (JsonProcessingException e) {
            throw refusal(String.valueOf(Json.refusal(e).getMessage()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static EventNotification notification(JsonParser parser, String body) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            throw refusal("expected a JSON object, or an array of them");
        }
        Map<String, String> fields = new HashMap<>();
        Map<String, CommonBaseEvent> events = new HashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (value == JsonToken.START_OBJECT && (name.equals("event") || name.equals("previous"))) {
                int start = (int) parser.currentLocation().getCharOffset() - 1;
                parser.skipChildren();
                events.put(name, Events.stored(body.substring(start, (int)
                        parser.currentLocation().getCharOffset())));
            } else if (value.isStructStart()) {
                parser.skipChildren();
            } else if (value != JsonToken.VALUE_NULL) {
                fields.put(name, parser.getText());
            }
        }
        String type = required(fields, "type");
        boolean carriesEvent = type.equals("CREATE") || type.equals("UPDATE");
        if (carriesEvent && !events.containsKey("event")) {
            throw refusal("the field event is missing");
        }
        try {
            return new Received(
                    required(fields, "id"),
                    type,
                    required(fields, "group"),
                    required(fields, "globalInstanceId"),
                    Long.parseLong(required(fields, "revision")),
                    fields.get("order"),
                    Instant.parse(required(fields, "time")),
                    carriesEvent ? events.get("event") : null,
                    events.get("previous"));
        } catch (NumberFormatException e) {
            throw refusal("revision is not a whole number");
        } catch (DateTimeParseException e) {
            throw refusal("time is not an ISO 8601 instant");
        }
    }

    private static String required(Map<String, String> fields, String name) {
        String value = fields.get(name);
        if (value == null) {
            throw refusal("the field " + name + " is missing");
        }
        return value;
    }

    private static BelfryException refusal(String problem) {
        return new BelfryException(Reason.INVALID, "The message holds no notifications: " + problem);
    }
}
