package org.belfry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/**
 * The component that an event is about, or the one that reported it. Immutable: each {@code with} method gives a copy
 * with one attribute set, or removed by null.
 */
public final class ComponentId extends EventPart {
    private static final long serialVersionUID = 1L;

    ComponentId(ObjectNode node) {
        super(node);
    }

    /** A component of this application. */
    public static ComponentId of(String application) {
        return new ComponentId(Json.object().put("application", application));
    }

    /** A component of this application, running at this location, such as a host's name. */
    public static ComponentId of(String application, String location) {
        return of(application).withLocation(location);
    }

    /** The application's name. */
    public @Nullable String getApplication() {
        return text("application");
    }

    /** A copy with another {@linkplain #getApplication application}. */
    public ComponentId withApplication(@Nullable String application) {
        return new ComponentId(changed("application", application));
    }

    /** The component's name, in the form that {@code componentIdType} gives. */
    public @Nullable String getComponent() {
        return text("component");
    }

    /** A copy with another {@linkplain #getComponent component}. */
    public ComponentId withComponent(@Nullable String component) {
        return new ComponentId(changed("component", component));
    }

    /** The part of the component, such as a class or a method. */
    public @Nullable String getSubComponent() {
        return text("subComponent");
    }

    /** A copy with another {@linkplain #getSubComponent subComponent}. */
    public ComponentId withSubComponent(@Nullable String subComponent) {
        return new ComponentId(changed("subComponent", subComponent));
    }

    /** The kind of name in {@code component}, such as {@code ProductName}. */
    public @Nullable String getComponentIdType() {
        return text("componentIdType");
    }

    /** A copy with another {@linkplain #getComponentIdType componentIdType}. */
    public ComponentId withComponentIdType(@Nullable String componentIdType) {
        return new ComponentId(changed("componentIdType", componentIdType));
    }

    /** The kind of component, such as an application server. */
    public @Nullable String getComponentType() {
        return text("componentType");
    }

    /** A copy with another {@linkplain #getComponentType componentType}. */
    public ComponentId withComponentType(@Nullable String componentType) {
        return new ComponentId(changed("componentType", componentType));
    }

    /** The name of this instance of the component. */
    public @Nullable String getInstanceId() {
        return text("instanceId");
    }

    /** A copy with another {@linkplain #getInstanceId instanceId}. */
    public ComponentId withInstanceId(@Nullable String instanceId) {
        return new ComponentId(changed("instanceId", instanceId));
    }

    /** The platform that the component runs on. */
    public @Nullable String getExecutionEnvironment() {
        return text("executionEnvironment");
    }

    /** A copy with another {@linkplain #getExecutionEnvironment executionEnvironment}. */
    public ComponentId withExecutionEnvironment(@Nullable String executionEnvironment) {
        return new ComponentId(changed("executionEnvironment", executionEnvironment));
    }

    /** Where the component runs, such as a host's name. */
    public @Nullable String getLocation() {
        return text("location");
    }

    /** A copy with another {@linkplain #getLocation location}. */
    public ComponentId withLocation(@Nullable String location) {
        return new ComponentId(changed("location", location));
    }

    /** The kind of location, such as {@code Hostname} or {@code IPV4}. */
    public @Nullable String getLocationType() {
        return text("locationType");
    }

    /** A copy with another {@linkplain #getLocationType locationType}. */
    public ComponentId withLocationType(@Nullable String locationType) {
        return new ComponentId(changed("locationType", locationType));
    }

    /** The id of the component's process. */
    public @Nullable String getProcessId() {
        return text("processId");
    }

    /** A copy with another {@linkplain #getProcessId processId}. */
    public ComponentId withProcessId(@Nullable String processId) {
        return new ComponentId(changed("processId", processId));
    }

    /** The id of the component's thread. */
    public @Nullable String getThreadId() {
        return text("threadId");
    }

    /** A copy with another {@linkplain #getThreadId threadId}. */
    public ComponentId withThreadId(@Nullable String threadId) {
        return new ComponentId(changed("threadId", threadId));
    }
}
