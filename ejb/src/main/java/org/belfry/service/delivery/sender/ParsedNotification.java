package org.belfry.service.delivery.sender;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.internal.event.Json;
import org.belfry.service.access.TraceContext;
import org.belfry.service.delivery.template.Escaping;
import org.belfry.service.delivery.template.TextTemplate;
import org.belfry.service.routing.journal.Notification;
import org.jspecify.annotations.Nullable;

/**
 * A notification, with the fields that are not part of the default body taken out.
 *
 * @param notification what receivers get and templates see
 * @param previous the event before the change
 */
public record ParsedNotification(
        ObjectNode notification,
        @Nullable String requestId,
        @Nullable TraceContext trace,
        @Nullable JsonNode previous) {
    private static final Pattern POSITION = Pattern.compile("-(\\d{1,18})$");

    /** Reads a notification as the relay writes it. */
    public static ParsedNotification parse(String json) {
        try {
            ObjectNode notification = Json.MAPPER.readValue(json, ObjectNode.class);
            if (!notification.has("order")) {
                notification.put("order", orderOf(notification.path("id").asText()));
            }
            notification.remove(Notification.ORDERING_KEY);
            boolean sendPrevious = notification.remove(Notification.SEND_PREVIOUS) != null;
            return new ParsedNotification(
                    notification,
                    text(notification.remove("requestId")),
                    trace(notification),
                    sendPrevious ? notification.get("previous") : notification.remove("previous"));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An event that has just entered the group may have an earlier state too, which its receiver never saw. */
    public String render(TextTemplate template, Escaping escaping) {
        return template.render(notification, type().equals("CREATE") ? null : previous, escaping);
    }

    public String id() {
        return notification.path("id").asText();
    }

    public String type() {
        return notification.path("type").asText();
    }

    public String eventId() {
        return notification.path("globalInstanceId").asText();
    }

    public long revision() {
        return notification.path("revision").asLong();
    }

    public String order() {
        return notification.path("order").asText();
    }

    /** That of the call, or else the one that a CloudEvent was published with, in its own attributes. */
    private static @Nullable TraceContext trace(ObjectNode notification) {
        TraceContext call =
                TraceContext.of(text(notification.remove("traceparent")), text(notification.remove("tracestate")));
        if (call != null || notification.path("revision").asLong() != 1) {
            return call;
        }
        JsonNode attributes = notification.at("/event/cloudEvent");
        return TraceContext.of(text(attributes.get("traceparent")), text(attributes.get("tracestate")));
    }

    /** Release 1.0.0 stored no order. Its ids end in the journal position, which serves as one. */
    private static String orderOf(String id) {
        Matcher position = POSITION.matcher(id);
        return HexFormat.of().toHexDigits(position.find() ? Long.parseLong(position.group(1)) : 0L);
    }

    private static @Nullable String text(@Nullable JsonNode node) {
        return node == null ? null : node.textValue();
    }
}
