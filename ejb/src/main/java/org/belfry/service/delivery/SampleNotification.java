package org.belfry.service.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Objects;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.change.NotificationType;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;
import org.belfry.service.access.Caller;
import org.belfry.service.access.TraceContext;
import org.belfry.service.platform.text.Ids;
import org.jspecify.annotations.Nullable;

/** The notification that a test or a preview uses. By default, a CREATE of an event named {@code belfry.test}. */
public record SampleNotification(
        @Nullable NotificationType type, @Nullable ObjectNode event) {
    /** The notification. Its event always has a fresh id, so that it cannot disturb what a receiver holds of a real one. */
    ObjectNode notification(Caller caller, String group, Instant now) {
        String id = "test-" + Ids.random(8);
        NotificationType kind = Objects.requireNonNullElse(type, NotificationType.CREATE);
        long revision = kind == NotificationType.CREATE ? 1 : 2;
        ObjectNode notification = Json.object()
                .put("id", id)
                .put("type", kind.name())
                .put("group", group)
                .put("globalInstanceId", id)
                .put("revision", revision)
                .put("order", HexFormat.of().toHexDigits(ChronoUnit.MICROS.between(Instant.EPOCH, now)))
                .put("time", now.toString());
        if (caller.requestId() != null) {
            notification.put("requestId", caller.requestId());
        }
        TraceContext trace = caller.trace();
        if (trace != null) {
            notification.put("traceparent", trace.parent());
            if (trace.state() != null) {
                notification.put("tracestate", trace.state());
            }
        }
        CommonBaseEvent given = Events.of(event == null ? defaultEvent() : event);
        if (kind != NotificationType.REMOVE) {
            notification.set("event", Events.tree(Events.stamp(given, id, now, revision)));
        }
        if (kind != NotificationType.CREATE) {
            notification.set("previous", Events.tree(Events.stamp(given, id, now, revision - 1)));
        }
        return notification;
    }

    private static ObjectNode defaultEvent() {
        ObjectNode event = Json.object()
                .put("extensionName", "belfry.test")
                .put("severity", 10)
                .put("msg", "This is a test from Belfry");
        event.putObject("sourceComponentId").put("application", "belfry").put("location", "localhost");
        event.putObject("data").put("test", true);
        return event;
    }
}
