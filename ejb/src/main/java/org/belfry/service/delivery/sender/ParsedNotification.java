package org.belfry.service.delivery.sender;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/**
 * A notification, with the fields that are not part of the default body taken out.
 *
 * @param notification what receivers get and templates see
 * @param previous the event before the change, which only audit logs are given
 */
public record ParsedNotification(
        ObjectNode notification,
        @Nullable String requestId,
        @Nullable String traceparent,
        @Nullable JsonNode previous) {
    private static final Pattern POSITION = Pattern.compile("-(\\d{1,18})$");

    /** Reads a notification as the relay writes it. */
    public static ParsedNotification parse(String json) {
        try {
            ObjectNode notification = Json.MAPPER.readValue(json, ObjectNode.class);
            if (!notification.has("order")) {
                notification.put("order", orderOf(notification.path("id").asText()));
            }
            return new ParsedNotification(
                    notification,
                    text(notification.remove("requestId")),
                    text(notification.remove("traceparent")),
                    notification.remove("previous"));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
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

    /** Release 1.0.0 stored no order. Its ids end in the journal position, which serves as one. */
    private static String orderOf(String id) {
        Matcher position = POSITION.matcher(id);
        return HexFormat.of().toHexDigits(position.find() ? Long.parseLong(position.group(1)) : 0L);
    }

    private static @Nullable String text(@Nullable JsonNode node) {
        return node == null ? null : node.textValue();
    }
}
