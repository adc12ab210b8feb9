package org.belfry.internal.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.invoke.MethodHandles;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.jspecify.annotations.Nullable;

/** What Belfry's own modules may do with an event, beyond its public methods. */
public final class Events {
    private static final String DATA_TYPE = "datacontenttype";

    private static volatile @Nullable Access access;

    /** Internal access to {@link CommonBaseEvent}, which keeps Jackson's types out of its public methods. */
    public interface Access {
        ObjectNode tree(CommonBaseEvent event);

        boolean isParsed(CommonBaseEvent event);

        CommonBaseEvent wrap(@Nullable ObjectNode tree, @Nullable String json);
    }

    private Events() {}

    /** Called once, as {@link CommonBaseEvent} is loaded. */
    public static void grant(Access granted) {
        access = granted;
    }

    /** The event's own canonical tree, not a copy: never change it. */
    public static ObjectNode tree(CommonBaseEvent event) {
        return access().tree(event);
    }

    /** Validates a tree. The event shares the tree's {@code data}, so the caller must not change that afterwards. */
    public static CommonBaseEvent of(JsonNode tree) {
        return of(tree, Origin.NONE);
    }

    /** As {@link #of(JsonNode)}, with refusals and warnings that point into the text the tree came from. */
    public static CommonBaseEvent of(JsonNode tree, Origin origin) {
        return access().wrap(Canonical.event(tree, origin), null);
    }

    /** An event from text that {@code toJson()} wrote. It is not validated, and not parsed until a field is read. */
    public static CommonBaseEvent stored(String json) {
        return access().wrap(null, json);
    }

    /** Whether the event holds its tree, which takes many times the memory of its text. */
    public static boolean isParsed(CommonBaseEvent event) {
        return access().isParsed(event);
    }

    /** The event's ordering key. Most events have none, and that is known without parsing their text. */
    public static @Nullable String orderingKey(CommonBaseEvent event) {
        return event.toJson().contains("\"orderingKey\"") ? event.getOrderingKey() : null;
    }

    /** The event with the three fields that the server fills in. */
    public static CommonBaseEvent stamp(CommonBaseEvent event, String id, Instant creationTime, long revision) {
        ObjectNode stamped = Json.object().put("globalInstanceId", id);
        stamped.set("revision", Scalars.number(revision));
        stamped.put("creationTime", creationTime.toString());
        tree(event).properties().forEach(field -> stamped.putIfAbsent(field.getKey(), field.getValue()));
        return access().wrap(stamped, Json.write(stamped));
    }

    /** Applies an RFC 7386 merge patch. It cannot change the id or remove the time; a revision in it is ignored. */
    public static CommonBaseEvent patch(CommonBaseEvent event, JsonNode mergePatch) {
        if (!mergePatch.isObject()) {
            throw new BelfryException(Reason.INVALID, "a merge patch must be a JSON object");
        }
        ObjectNode before = tree(event);
        ObjectNode merged = (ObjectNode) Json.merge(before, mergePatch);
        for (Map.Entry<String, JsonNode> field : mergePatch.properties()) {
            // Left in as null, so that removing a misspelt field is refused rather than ignored.
            if (field.getValue().isNull()) {
                merged.putNull(field.getKey());
            }
        }
        merged.set("revision", before.get("revision"));
        CommonBaseEvent patched = of(merged);
        if (!Objects.equals(patched.getGlobalInstanceId(), event.getGlobalInstanceId())) {
            throw new BelfryException(Reason.INVALID, "an event's globalInstanceId cannot be changed");
        }
        if (before.has("creationTime") && !tree(patched).has("creationTime")) {
            throw new BelfryException(Reason.INVALID, "an event's creationTime cannot be removed");
        }
        return patched;
    }

    /** Whether an offered event repeats a stored one. What the server filled in makes no difference. */
    public static boolean sameContent(CommonBaseEvent stored, CommonBaseEvent offered) {
        boolean timed = tree(offered).has("creationTime");
        boolean typed = hasDataType(stored) && hasDataType(offered);
        return Json.same(content(stored, timed, typed), content(offered, timed, typed));
    }

    /** The ids that the event's associations name, each once. */
    public static List<String> associatedIds(CommonBaseEvent event) {
        Set<String> ids = new LinkedHashSet<>();
        event.getAssociatedEvents().forEach(association -> ids.addAll(association.getResolvedEvents()));
        return List.copyOf(ids);
    }

    /** CloudEvents SDKs add a datacontenttype in binary mode that they leave out in structured mode. */
    private static boolean hasDataType(CommonBaseEvent event) {
        return tree(event).path("cloudEvent").has(DATA_TYPE);
    }

    private static ObjectNode content(CommonBaseEvent event, boolean timed, boolean typed) {
        ObjectNode content = Json.object().setAll(tree(event));
        content.remove("revision");
        if (!timed) {
            content.remove("creationTime");
        }
        if (content.has("cloudEvent")) {
            // A repeat may come in the other mode, where every attribute is text, or spell its time or data anew.
            JsonNode attributes = content.get("cloudEvent");
            ObjectNode asText = content.putObject("cloudEvent");
            attributes
                    .properties()
                    .forEach(a -> asText.put(a.getKey(), a.getValue().asText()));
            asText.remove(List.of("time", DATA_TYPE));
            if (attributes.has("partitionkey")) {
                content.remove("orderingKey"); // Release 1.0.0 did not derive it.
            }
            if (typed) {
                // The data is compared as it was decoded, so a parameter such as the charset makes no difference.
                String type = attributes.path(DATA_TYPE).asText().split(";", 2)[0];
                asText.put(DATA_TYPE, type.strip().toLowerCase(Locale.ROOT));
            }
            if (content.has("data")) {
                asText.remove("data_base64");
            }
        }
        return content;
    }

    private static Access access() {
        if (access == null) {
            try {
                MethodHandles.lookup().ensureInitialized(CommonBaseEvent.class);
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
        return Objects.requireNonNull(access);
    }
}
