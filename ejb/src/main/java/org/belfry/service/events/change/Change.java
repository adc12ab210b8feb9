package org.belfry.service.events.change;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.format.EventReader;
import org.belfry.service.access.Role;
import org.belfry.service.events.store.EventEditor;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.platform.text.Ids;
import org.jspecify.annotations.Nullable;

/**
 * A row of an application's outbox. Any program may have written it, so a fault in it refuses this change alone.
 *
 * @param key its idempotency key
 * @param body the text of an event or of a merge patch
 */
public record Change(
        @Nullable String key,
        @Nullable String operation,
        @Nullable String id,
        @Nullable String body) {
    static final String PUBLISH = "publish";
    static final String PUT = "put";
    static final String PATCH = "patch";
    static final String REMOVE = "remove";

    IdempotencyKeys.Key idempotencyKey() {
        return new IdempotencyKeys.Key(
                Objects.requireNonNullElse(key, ""),
                Ids.digest(Documents.write(Arrays.asList(operation, id, body)).getBytes(UTF_8)));
    }

    List<Role> requiredRoles() {
        return switch (String.valueOf(operation)) {
            case PUBLISH -> List.of(Role.CREATOR);
            case PUT -> List.of(Role.CREATOR, Role.UPDATER);
            case PATCH, REMOVE -> List.of(Role.UPDATER);
            default -> List.of();
        };
    }

    String requireId() {
        return require(id, "an event id");
    }

    String requireBody() {
        return require(body, "a body");
    }

    CommonBaseEvent event(EventReader reader) {
        return EventEditor.oneWithId(
                reader.read(requireBody(), null, Map.of(), false).events(), id);
    }

    private String require(@Nullable String value, String what) {
        if (value == null) {
            throw new BelfryException(Reason.INVALID, "A " + operation + " needs " + what);
        }
        return value;
    }
}
