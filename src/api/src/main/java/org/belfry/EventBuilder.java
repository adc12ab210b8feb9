package org.belfry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.function.Predicate;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;
import org.belfry.internal.event.Payloads;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link CommonBaseEvent}, whose getters describe the fields. Setting a field to null removes it. A builder can
 * be used again after {@link #build()}, but not by two threads at once.
 */
public final class EventBuilder {
    /** Only this top level is the builder's own. What lies below is shared with events, so it is replaced, not changed. */
    private final ObjectNode fields;

    EventBuilder(ObjectNode fields) {
        this.fields = fields;
    }

    /** Sets {@link CommonBaseEvent#getCreationTime creationTime}. */
    public EventBuilder creationTime(@Nullable Instant creationTime) {
        fields.put("creationTime", creationTime == null ? null : creationTime.toString());
        return this;
    }

    /** Sets {@link CommonBaseEvent#getGlobalInstanceId globalInstanceId}. */
    public EventBuilder globalInstanceId(@Nullable String globalInstanceId) {
        fields.put("globalInstanceId", globalInstanceId);
        return this;
    }

    /** Sets {@link CommonBaseEvent#getExtensionName extensionName}. */
    public EventBuilder extensionName(@Nullable String extensionName) {
        fields.put("extensionName", extensionName);
        return this;
    }

    /** Sets {@link CommonBaseEvent#getSeverity severity}. */
    public EventBuilder severity(@Nullable Integer severity) {
        fields.put("severity", severity);
        return this;
    }

    /** Sets {@link CommonBaseEvent#getPriority priority}. */
    public EventBuilder priority(@Nullable Integer priority) {
        fields.put("priority", priority);
        return this;
    }

    /** Sets {@link CommonBaseEvent#getMsg msg}. */
    public EventBuilder msg(@Nullable String msg) {
        fields.put("msg", msg);
        return this;
    }

    /** Sets {@link CommonBaseEvent#getLocalInstanceId localInstanceId}. */
    public EventBuilder localInstanceId(@Nullable String localInstanceId) {
        fields.put("localInstanceId", localInstanceId);
        return this;
    }

    /** Sets {@link CommonBaseEvent#getSequenceNumber sequenceNumber}. */
    public EventBuilder sequenceNumber(@Nullable Long sequenceNumber) {
        fields.put("sequenceNumber", sequenceNumber);
        return this;
    }

    /** Sets {@link CommonBaseEvent#getRepeatCount repeatCount}. */
    public EventBuilder repeatCount(@Nullable Integer repeatCount) {
        fields.put("repeatCount", repeatCount);
        return this;
    }

    /** Sets {@link CommonBaseEvent#getElapsedTime elapsedTime}. */
    public EventBuilder elapsedTime(@Nullable Long elapsedTime) {
        fields.put("elapsedTime", elapsedTime);
        return this;
    }

    /** Sets {@link CommonBaseEvent#getVersion version}. */
    public EventBuilder version(@Nullable String version) {
        fields.put("version", version);
        return this;
    }

    /**
     * Sets {@link CommonBaseEvent#getOrderingKey orderingKey}.
     *
     * @since 1.1.0
     */
    public EventBuilder orderingKey(@Nullable String orderingKey) {
        fields.put("orderingKey", orderingKey);
        return this;
    }

    /** Sets {@link CommonBaseEvent#getSourceComponentId sourceComponentId}. */
    public EventBuilder sourceComponentId(@Nullable ComponentId source) {
        return part("sourceComponentId", source);
    }

    /** Sets {@link CommonBaseEvent#getReporterComponentId reporterComponentId}. */
    public EventBuilder reporterComponentId(@Nullable ComponentId reporter) {
        return part("reporterComponentId", reporter);
    }

    /** Sets {@link CommonBaseEvent#getSituation situation}. */
    public EventBuilder situation(@Nullable Situation situation) {
        return part("situation", situation);
    }

    /** Sets {@link CommonBaseEvent#getMsgDataElement msgDataElement}. */
    public EventBuilder msgDataElement(@Nullable MsgDataElement message) {
        return part("msgDataElement", message);
    }

    /** Adds an element, beside any others of its name. */
    public EventBuilder addExtendedDataElement(ExtendedDataElement element) {
        return add("extendedDataElements", element);
    }

    /** Adds an element in place of all others of its name. */
    public EventBuilder setExtendedDataElement(ExtendedDataElement element) {
        return remove("extendedDataElements", named(element.getName())).addExtendedDataElement(element);
    }

    /** Removes all elements of this name. */
    public EventBuilder removeExtendedDataElements(String name) {
        return remove("extendedDataElements", named(name));
    }

    /** Adds a context, beside any others of its name. */
    public EventBuilder addContextDataElement(ContextDataElement element) {
        return add("contextDataElements", element);
    }

    /** Adds a context in place of all others of its name. */
    public EventBuilder setContextDataElement(ContextDataElement element) {
        return remove("contextDataElements", named(element.getName())).addContextDataElement(element);
    }

    /** Removes all contexts of this name. */
    public EventBuilder removeContextDataElements(String name) {
        return remove("contextDataElements", named(name));
    }

    /** Adds a link to other events. */
    public EventBuilder addAssociatedEvent(AssociatedEvent association) {
        return add("associatedEvents", association);
    }

    /** Removes every link that equals this one. */
    public EventBuilder removeAssociatedEvent(AssociatedEvent association) {
        return remove("associatedEvents", association.node::equals);
    }

    /**
     * Sets the payload to a record, bean, {@code Map} or anything else that Jackson writes, as it is right now.
     *
     * <p>Times become ISO 8601 text, and a {@code jakarta.json.JsonValue} or a {@code JsonNode} becomes its value.
     * Jackson's annotations apply, also if the application bundles its own Jackson. A serializer that extends the bundled
     * Jackson does not apply, and the log says so. Of JSON Binding's annotations only {@code JsonbTransient} applies.
     *
     * @throws BelfryException {@code INVALID} if Jackson cannot write it
     */
    public EventBuilder data(@Nullable Object data) {
        fields.set("data", data == null ? null : Payloads.write(data));
        return this;
    }

    /**
     * Sets the payload from JSON text.
     *
     * @throws BelfryException {@code INVALID} if the text is not JSON
     */
    public EventBuilder dataJson(@Nullable String json) {
        fields.set("data", json == null ? null : Json.parse(json));
        return this;
    }

    /**
     * Checks the fields, and makes the event.
     *
     * @throws BelfryException {@code INVALID} if a field is wrong, or none is set
     */
    public CommonBaseEvent build() {
        return Events.of(fields);
    }

    private EventBuilder part(String field, @Nullable EventPart part) {
        fields.set(field, part == null ? null : part.node);
        return this;
    }

    private EventBuilder add(String field, EventPart part) {
        own(field, item -> false).add(part.node);
        return this;
    }

    private EventBuilder remove(String field, Predicate<JsonNode> unwanted) {
        own(field, unwanted);
        return this;
    }

    /** Puts a copy of the field's array, less the unwanted items, in its place. */
    private ArrayNode own(String field, Predicate<JsonNode> unwanted) {
        JsonNode shared = fields.path(field);
        ArrayNode copy = fields.putArray(field);
        for (JsonNode item : shared) {
            if (!unwanted.test(item)) {
                copy.add(item);
            }
        }
        return copy;
    }

    private static Predicate<JsonNode> named(@Nullable String name) {
        return item -> name != null && name.equals(item.path("name").textValue());
    }
}
