package org.belfry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** A context that events share, such as a request or a business transaction. Immutable. */
public final class ContextDataElement extends EventPart {
    private static final long serialVersionUID = 1L;

    ContextDataElement(JsonNode node) {
        super((ObjectNode) node);
    }

    /** A context given by its value. */
    public static ContextDataElement ofValue(String name, String type, String contextValue) {
        return new ContextDataElement(named(name, type).put("contextValue", contextValue));
    }

    /** A context given by the id of something that holds it. */
    public static ContextDataElement ofId(String name, String type, String contextId) {
        return new ContextDataElement(named(name, type).put("contextId", contextId));
    }

    private static ObjectNode named(String name, String type) {
        return Json.object().put("name", name).put("type", type);
    }

    /** The context's name. */
    public @Nullable String getName() {
        return text("name");
    }

    /** The kind of context, in the publisher's own words. */
    public @Nullable String getType() {
        return text("type");
    }

    /** The value; null if the context is given by an id. */
    public @Nullable String getContextValue() {
        return text("contextValue");
    }

    /** The id; null if the context is given by its value. */
    public @Nullable String getContextId() {
        return text("contextId");
    }
}
