package org.belfry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** A link from an event to others, with the "engine" that made it and says what the link means. Immutable. */
public final class AssociatedEvent extends EventPart {
    private static final long serialVersionUID = 1L;

    AssociatedEvent(JsonNode node) {
        super((ObjectNode) node);
    }

    /**
     * A link to the events with these ids, made by the engine with this id.
     *
     * @throws BelfryException {@code INVALID} if an id has a space in it
     */
    public static AssociatedEvent of(String engineId, List<String> resolvedEvents) {
        return new AssociatedEvent(linking(resolvedEvents).put("associationEngine", engineId));
    }

    /**
     * A link that describes its engine in full. The type is a word such as {@code CausedBy} or {@code Contains}.
     *
     * @throws BelfryException {@code INVALID} if an id has a space in it
     */
    public static AssociatedEvent of(
            String engineId, String engineName, String engineType, List<String> resolvedEvents) {
        ObjectNode node = linking(resolvedEvents);
        node.putObject("associationEngineInfo")
                .put("id", engineId)
                .put("name", engineName)
                .put("type", engineType);
        return new AssociatedEvent(node);
    }

    private static ObjectNode linking(List<String> ids) {
        if (ids.stream().anyMatch(id -> id.contains(" "))) {
            throw new BelfryException(
                    BelfryException.Reason.INVALID, "an association cannot name an id that has a space in it");
        }
        return Json.object().put("resolvedEvents", String.join(" ", ids));
    }

    /** The ids of the linked events. */
    public List<String> getResolvedEvents() {
        String ids = node.path("resolvedEvents").asText();
        return ids.isEmpty() ? List.of() : List.of(ids.split(" "));
    }

    /** The id of the engine that made the link. */
    public @Nullable String getEngineId() {
        return node.has("associationEngine") ? text("associationEngine") : engine("id");
    }

    /** The engine's name; null if the link gives only its id. */
    public @Nullable String getEngineName() {
        return engine("name");
    }

    /** What the link means, such as {@code CausedBy}; null if the link gives only the engine's id. */
    public @Nullable String getEngineType() {
        return engine("type");
    }

    private @Nullable String engine(String field) {
        return node.path("associationEngineInfo").path(field).textValue();
    }
}
