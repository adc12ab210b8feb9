package org.belfry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;
import org.belfry.internal.event.Payloads;
import org.belfry.internal.selector.syntax.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Makes the events of an audit trail: a principal created, modified or deleted an entity of an owner. Immutable.
 *
 * <pre>{@code
 * Object before = AuditEvents.snapshot(order);
 * order.cancel();
 * sink.publish(AuditEvents.by("alice").forOwner("acme").modified("order", order.getId(), before, order));
 *
 * EventPage history = access.query(AuditEvents.history("order", order.getId()));
 * }</pre>
 *
 * <p>That event is named {@code order.modified}. Its data has {@code type} (MODIFIED), {@code target} (ORDER), {@code
 * entityId}, {@code owner} and {@code principal/name}, as an event from Candlepin has, and {@code oldState} and {@code
 * newState}. A state is anything that Jackson writes, so {@code @JsonIgnore} keeps a secret out of the trail.
 */
public final class AuditEvents {
    private final String principal;
    private final @Nullable String owner;

    private AuditEvents(String principal, @Nullable String owner) {
        this.principal = principal;
        this.owner = owner;
    }

    /**
     * For changes made by this user or program.
     *
     * @throws BelfryException {@code INVALID} if the principal is blank
     */
    public static AuditEvents by(String principal) {
        return new AuditEvents(required("principal", principal), null);
    }

    /**
     * For entities of this customer or tenant. It is recorded in the data, and does not choose where events go.
     *
     * @throws BelfryException {@code INVALID} if the owner is blank
     */
    public AuditEvents forOwner(String owner) {
        return new AuditEvents(principal, required("owner", owner));
    }

    /**
     * The event for a new entity.
     *
     * @throws BelfryException {@code INVALID} if the type or the id is blank, or Jackson cannot write a state
     */
    public CommonBaseEvent created(String entityType, String entityId, @Nullable Object newState) {
        return event("created", entityType, entityId, null, newState);
    }

    /**
     * The event for a changed entity. If it was changed in place, give a {@link #snapshot} as the old state.
     *
     * @throws BelfryException {@code INVALID} if the type or the id is blank, or Jackson cannot write a state
     */
    public CommonBaseEvent modified(
            String entityType, String entityId, @Nullable Object oldState, @Nullable Object newState) {
        return event("modified", entityType, entityId, oldState, newState);
    }

    /**
     * The event for a deleted entity.
     *
     * @throws BelfryException {@code INVALID} if the type or the id is blank, or Jackson cannot write a state
     */
    public CommonBaseEvent deleted(String entityType, String entityId, @Nullable Object oldState) {
        return event("deleted", entityType, entityId, oldState, null);
    }

    /**
     * An entity's state as it is right now, which later changes to the entity do not touch.
     *
     * @throws BelfryException {@code INVALID} if Jackson cannot write the entity
     */
    public static Object snapshot(Object entity) {
        return Payloads.write(entity);
    }

    /** All audit events of one entity, oldest first. */
    public static EventQuery history(String entityType, String entityId) {
        return EventQuery.all().where(entity(entityType, entityId));
    }

    /** As {@link #history(String, String)}, for ids that are unique only within their owner. */
    public static EventQuery history(String owner, String entityType, String entityId) {
        return EventQuery.all().where(entity(entityType, entityId) + " and data/owner = " + Expr.Text.quoted(owner));
    }

    /**
     * The state before the change, or null if the event has none.
     *
     * @throws BelfryException {@code INVALID} if the state does not fit the type
     */
    public static <T> @Nullable T oldState(CommonBaseEvent event, Class<T> type) {
        return state(event, "oldState", type);
    }

    /**
     * The state after the change, or null if the event has none.
     *
     * @throws BelfryException {@code INVALID} if the state does not fit the type
     */
    public static <T> @Nullable T newState(CommonBaseEvent event, Class<T> type) {
        return state(event, "newState", type);
    }

    private CommonBaseEvent event(
            String verb, String entityType, String entityId, @Nullable Object oldState, @Nullable Object newState) {
        ObjectNode event = Json.object();
        event.put("extensionName", required("entityType", entityType).toLowerCase(Locale.ROOT) + "." + verb);
        event.put("severity", 10);
        event.put("msg", principal + " " + verb + " " + entityType + " " + required("entityId", entityId));
        ObjectNode data = event.putObject("data")
                .put("type", verb.toUpperCase(Locale.ROOT))
                .put("target", entityType.toUpperCase(Locale.ROOT))
                .put("entityId", entityId);
        if (owner != null) {
            data.put("owner", owner);
        }
        data.putObject("principal").put("name", principal);
        if (oldState != null) {
            data.set("oldState", Payloads.write(oldState));
        }
        if (newState != null) {
            data.set("newState", Payloads.write(newState));
        }
        return Events.of(event);
    }

    private static <T> @Nullable T state(CommonBaseEvent event, String field, Class<T> type) {
        JsonNode state = Events.tree(event).path("data").get(field);
        return state == null ? null : Payloads.read(state, type);
    }

    private static String entity(String entityType, String entityId) {
        String target = entityType.toUpperCase(Locale.ROOT);
        return "data/entityId = " + Expr.Text.quoted(entityId) + " and data/target = " + Expr.Text.quoted(target);
    }

    private static String required(String name, @Nullable String value) {
        if (value == null || value.isBlank()) {
            throw new BelfryException(Reason.INVALID, "an audit event's " + name + " cannot be empty");
        }
        return value;
    }
}
