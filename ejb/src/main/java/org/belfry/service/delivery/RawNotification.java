package org.belfry.service.delivery;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.belfry.internal.event.Json;
import org.belfry.service.routing.journal.Notification;
import org.jspecify.annotations.Nullable;

/** A notification that has not been parsed: its text, and the fields that identify it. */
record RawNotification(
        String id, String type, String eventId, @Nullable String orderingKey, long revision, String json) {
    /** Splits a message, which is one notification or an array of them, without building their events. */
    static List<RawNotification> allIn(String message) {
        List<RawNotification> notifications = new ArrayList<>();
        try (JsonParser in = Json.MAPPER.createParser(message)) {
            while (in.nextToken() != null) {
                if (in.currentToken() == JsonToken.START_OBJECT) {
                    notifications.add(read(in, message));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return notifications;
    }

    private static RawNotification read(JsonParser in, String message) throws IOException {
        int start = (int) in.currentTokenLocation().getCharOffset();
        Map<String, String> fields = new HashMap<>();
        for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
            if (in.nextToken().isScalarValue()) {
                fields.put(name, in.getText());
            }
            in.skipChildren();
        }
        return new RawNotification(
                fields.getOrDefault("id", ""),
                fields.getOrDefault("type", ""),
                fields.getOrDefault("globalInstanceId", ""),
                fields.get(Notification.ORDERING_KEY),
                Long.parseLong(fields.getOrDefault("revision", "0")),
                message.substring(start, (int) in.currentLocation().getCharOffset()));
    }
}
