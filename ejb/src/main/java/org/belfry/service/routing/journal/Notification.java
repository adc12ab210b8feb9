package org.belfry.service.routing.journal;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import org.belfry.CommonBaseEvent;
import org.belfry.service.access.TraceContext;
import org.jspecify.annotations.Nullable;

/** What one journal entry means to one view. It is derived, so deriving it again gives the same id. */
public record Notification(String id, NotificationType type, String group, Entry entry) {
    /** The public form. Written by hand, so that the stored event's text is copied and not parsed. */
    public String toJson() {
        return toJson(false);
    }

    /** The public form, and if asked the event as it was before the change. */
    public String toJson(boolean withPrevious) {
        CommonBaseEvent after = entry.after();
        String event = type == NotificationType.REMOVE || after == null ? "" : after.toJson();
        StringBuilder json = new StringBuilder(event.length() + 256);
        json.append("{\"id\":\"").append(id).append('"');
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
        if (withPrevious && before != null) {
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
