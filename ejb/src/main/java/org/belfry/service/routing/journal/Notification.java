package org.belfry.service.routing.journal;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.Optional;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.change.NotificationType;
import org.belfry.service.access.TraceContext;
import org.jspecify.annotations.Nullable;

/** What one journal entry means to one view. */
public record Notification(
        String viewKey, NotificationType type, String group, Entry entry, NotificationOptions options) {
    /** In the form for senders, marks a notification whose receiver is to get {@code previous} too. */
    public static final String SEND_PREVIOUS = "sendPrevious";

    /** In the form for senders, the event's ordering key. */
    public static final String ORDERING_KEY = "orderingKey";

    private static final String TIME_FIELD = ",\"time\":\"";

    /**
     * The time of the first notification in a text that {@link #toJson} wrote, or in the start of one. It needs no
     * parser, as the field comes before the event, and a quote inside a string is always escaped.
     */
    public static Optional<Instant> timeIn(String json) {
        int field = json.indexOf(TIME_FIELD);
        int start = field + TIME_FIELD.length();
        int end = field < 0 ? -1 : json.indexOf('"', start);
        try {
            return end < 0 ? Optional.empty() : Optional.of(Instant.parse(json.substring(start, end)));
        } catch (DateTimeParseException notANotification) {
            return Optional.empty();
        }
    }

    /** Deriving the notification again gives the same id. */
    public String id() {
        return viewKey + "-" + entry.checkpoint();
    }

    /** At the broker, the message group: notifications that share one are consumed one at a time, in order. */
    public String messageGroup() {
        return Objects.requireNonNullElse(entry.orderingKey(), entry.eventId());
    }

    /** Why the subscription's options leave it out, or nothing if it is sent. */
    public Optional<String> skipReason() {
        return options.skipReason(type, entry);
    }

    /** The public form. It is written without a JSON library, so that the stored event's text is copied and not parsed. */
    public String toJson() {
        return toJson(false);
    }

    /** The public form or, if asked, the form for senders, whose templates always see the event before the change. */
    public String toJson(boolean forSenders) {
        CommonBaseEvent after = entry.after();
        String event = type == NotificationType.REMOVE || after == null ? "" : after.toJson();
        StringBuilder json = new StringBuilder(event.length() + 256);
        json.append("{\"id\":\"").append(id()).append('"');
        field(json, "type", type.name());
        field(json, "group", group);
        field(json, "globalInstanceId", entry.eventId());
        json.append(",\"revision\":").append(entry.revision());
        field(json, "order", entry.checkpoint().order());
        field(json, "time", entry.time().toString());
        field(json, "requestId", entry.requestId());
        TraceContext trace = entry.trace();
        if (trace != null) {
            field(json, "traceparent", trace.parent());
            field(json, "tracestate", trace.state());
        }
        if (!event.isEmpty()) {
            json.append(",\"event\":").append(event);
        }
        CommonBaseEvent before = entry.before();
        if (forSenders) {
            field(json, ORDERING_KEY, entry.orderingKey());
        }
        boolean sendPrevious = options.previous() && type != NotificationType.CREATE;
        if (forSenders && sendPrevious) {
            json.append(",\"" + SEND_PREVIOUS + "\":true");
        }
        if ((forSenders || sendPrevious) && before != null) {
            json.append(",\"previous\":").append(before.toJson());
        }
        return json.append('}').toString();
    }

    private static void field(StringBuilder json, String name, @Nullable String value) {
        if (value != null) {
            json.append(",\"").append(name).append("\":\"");
            JsonStringEncoder.getInstance().quoteAsString(value, json);
            json.append('"');
        }
    }
}
