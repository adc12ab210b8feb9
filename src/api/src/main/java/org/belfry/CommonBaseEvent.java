package org.belfry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;
import org.belfry.internal.event.Payloads;
import org.jspecify.annotations.Nullable;

/**
 * An event: the fields of Common Base Event 1.0.1, and an optional JSON payload called {@code data}. Immutable, safe to
 * share between threads, and equal to any event with the same content. A getter gives null for an absent field.
 *
 * <pre>{@code
 * CommonBaseEvent event = CommonBaseEvent.builder()
 *         .extensionName("DiskFull")
 *         .severity(50)
 *         .sourceComponentId(ComponentId.of("shop", "server1"))
 *         .data(Map.of("mount", "/var"))
 *         .build();
 * }</pre>
 */
public final class CommonBaseEvent implements Serializable {
    private static final long serialVersionUID = 1L;

    static {
        Events.grant(new Events.Access() {
            @Override
            public ObjectNode tree(CommonBaseEvent event) {
                return event.tree();
            }

            @Override
            public boolean isParsed(CommonBaseEvent event) {
                return event.tree != null || event.softTree != null;
            }

            @Override
            public CommonBaseEvent wrap(@Nullable ObjectNode tree, @Nullable String json) {
                return new CommonBaseEvent(tree, json);
            }
        });
    }

    // At least one is set, and each is made from the other when first needed: an event that only passes through is
    // never parsed, and one that is sent many times is written once. Once there is text the tree is held softly,
    // because it takes up to thirty times the memory, and a request holds thousands of events at once.
    private transient volatile @Nullable ObjectNode tree;
    private transient volatile @Nullable String json;
    private transient volatile @Nullable SoftReference<ObjectNode> softTree;

    private CommonBaseEvent(@Nullable ObjectNode tree, @Nullable String json) {
        this.tree = json == null ? tree : null;
        this.json = json;
        this.softTree = json == null || tree == null ? null : new SoftReference<>(tree);
    }

    /** A builder with no field set. */
    public static EventBuilder builder() {
        return new EventBuilder(Json.object());
    }

    /**
     * Reads one event in Belfry's JSON.
     *
     * @throws BelfryException {@code INVALID} if the text is not JSON, or a field is unknown or wrong
     */
    public static CommonBaseEvent fromJson(String json) {
        return Events.of(Json.parse(json));
    }

    /**
     * An event whose {@code extensionName} is the simple name of the record's class, and whose data is the record.
     *
     * @throws BelfryException {@code INVALID} if Jackson cannot write the record
     */
    public static CommonBaseEvent of(Record record) {
        return builder()
                .extensionName(record.getClass().getSimpleName())
                .data(record)
                .build();
    }

    /** A builder that starts from this event's fields. */
    public EventBuilder toBuilder() {
        return new EventBuilder(Json.object().setAll(tree()));
    }

    /** The event as one line of JSON. */
    public String toJson() {
        String text = json;
        if (text == null) {
            ObjectNode written = tree();
            text = Json.write(written);
            json = text;
            softTree = new SoftReference<>(written);
            tree = null;
        }
        return text;
    }

    /** 1 when first stored and one more after each update; 0 for an event that was never stored. */
    public long getRevision() {
        return tree().path("revision").longValue();
    }

    /** When it happened. For an event published without a time, the server fills in its own. */
    public @Nullable Instant getCreationTime() {
        return field("creationTime", time -> Instant.parse(time.asText()));
    }

    /** The id that names the event. The server makes one up for an event published without it. */
    public @Nullable String getGlobalInstanceId() {
        return tree().path("globalInstanceId").textValue();
    }

    /** The kind of event, such as {@code DiskFull}. */
    public @Nullable String getExtensionName() {
        return tree().path("extensionName").textValue();
    }

    /** From 0 to 70: 10 information, 20 harmless, 30 warning, 40 minor, 50 critical, 60 fatal. */
    public @Nullable Integer getSeverity() {
        return field("severity", JsonNode::intValue);
    }

    /** From 0 to 100: how soon the event should be handled. */
    public @Nullable Integer getPriority() {
        return field("priority", JsonNode::intValue);
    }

    /** The text for people to read. */
    public @Nullable String getMsg() {
        return tree().path("msg").textValue();
    }

    /** The id that the event's source knows it by. */
    public @Nullable String getLocalInstanceId() {
        return tree().path("localInstanceId").textValue();
    }

    /** The event's place in its source's own order. */
    public @Nullable Long getSequenceNumber() {
        return field("sequenceNumber", JsonNode::longValue);
    }

    /** How many identical events this one stands for. */
    public @Nullable Integer getRepeatCount() {
        return field("repeatCount", JsonNode::intValue);
    }

    /** The microseconds over which the repeats occurred. */
    public @Nullable Long getElapsedTime() {
        return field("elapsedTime", JsonNode::longValue);
    }

    /** The version of CBE that the source wrote. */
    public @Nullable String getVersion() {
        return tree().path("version").textValue();
    }

    /**
     * Notifications of events that share this key arrive in the order of their changes. It cannot change once the event
     * is stored.
     *
     * @since 1.1.0
     */
    public @Nullable String getOrderingKey() {
        return tree().path("orderingKey").textValue();
    }

    /** The component that the event is about. */
    public @Nullable ComponentId getSourceComponentId() {
        return field("sourceComponentId", node -> new ComponentId((ObjectNode) node));
    }

    /** The component that reported the event, when that is not its source. */
    public @Nullable ComponentId getReporterComponentId() {
        return field("reporterComponentId", node -> new ComponentId((ObjectNode) node));
    }

    /** What kind of thing happened. */
    public @Nullable Situation getSituation() {
        return field("situation", node -> new Situation((ObjectNode) node));
    }

    /** How to find the message in a catalog of translations. */
    public @Nullable MsgDataElement getMsgDataElement() {
        return field("msgDataElement", node -> new MsgDataElement((ObjectNode) node));
    }

    /** The extended data elements, in order; empty if there are none. */
    public List<ExtendedDataElement> getExtendedDataElements() {
        return EventPart.list(tree().path("extendedDataElements"), ExtendedDataElement::new);
    }

    /** The first extended data element of this name. */
    public @Nullable ExtendedDataElement getExtendedDataElement(String name) {
        return getExtendedDataElements().stream()
                .filter(element -> name.equals(element.getName()))
                .findFirst()
                .orElse(null);
    }

    /** The contexts that the event belongs to; empty if there are none. */
    public List<ContextDataElement> getContextDataElements() {
        return EventPart.list(tree().path("contextDataElements"), ContextDataElement::new);
    }

    /** The links to other events; empty if there are none. */
    public List<AssociatedEvent> getAssociatedEvents() {
        return EventPart.list(tree().path("associatedEvents"), AssociatedEvent::new);
    }

    /** The payload as JSON text. */
    public @Nullable String getDataJson() {
        return field("data", Json::write);
    }

    /**
     * The payload as a record, bean, {@code Map} or anything else that Jackson reads. Fields that the type lacks are
     * skipped.
     *
     * @throws BelfryException {@code INVALID} if the payload does not fit the type
     */
    public <T> @Nullable T getData(Class<T> type) {
        return field("data", data -> Payloads.read(data, type));
    }

    /** Whether the event is named after this record class, as {@link #of(Record)} names it. */
    public boolean is(Class<? extends Record> type) {
        return type.getSimpleName().equals(getExtensionName());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CommonBaseEvent event && Json.same(tree(), event.tree());
    }

    @Override
    public int hashCode() {
        return Objects.hash(getGlobalInstanceId(), getRevision(), getExtensionName(), getMsg());
    }

    @Override
    public String toString() {
        return toJson();
    }

    private <T> @Nullable T field(String name, Function<JsonNode, T> view) {
        JsonNode value = tree().get(name);
        return value == null ? null : view.apply(value);
    }

    private ObjectNode tree() {
        ObjectNode parsed = tree;
        SoftReference<ObjectNode> soft = softTree;
        if (parsed == null && soft != null) {
            parsed = soft.get();
        }
        if (parsed == null) {
            parsed = (ObjectNode) Json.parse(Objects.requireNonNull(json));
            softTree = new SoftReference<>(parsed);
        }
        return parsed;
    }

    private Object writeReplace() {
        return new SerialForm(toJson());
    }

    private record SerialForm(String json) implements Serializable {
        private Object readResolve() {
            return fromJson(json);
        }
    }
}
