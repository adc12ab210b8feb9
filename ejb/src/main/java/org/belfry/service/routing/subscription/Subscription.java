package org.belfry.service.routing.subscription;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.belfry.internal.change.NotificationType;
import org.jspecify.annotations.Nullable;

/**
 * A subscription as users write and read it. What is read has every field but the optional ones, and no secret.
 *
 * @param disabledReason why Belfry disabled it; ignored when written
 */
@JsonIgnoreProperties("warnings") // A reply may have them, and what was read can be written back.
public record Subscription(
        @Nullable String name,
        @Nullable String group,
        @Nullable String selector,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<NotificationType> types,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> changed,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean previous,
        @Nullable Boolean enabled,
        @Nullable Boolean backfill,
        @Nullable ObjectNode target,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String disabledReason) {

    /** One that gives a target and leaves all else to the defaults. */
    public static Subscription to(ObjectNode target) {
        return new Subscription(null, null, null, null, null, null, null, null, target, null);
    }

    /** This one in a group, with only the fields that a user can write. */
    public Subscription inGroup(@Nullable String newGroup) {
        return new Subscription(name, newGroup, selector, types, changed, previous, enabled, backfill, target, null);
    }

    /** This one with another target. */
    public Subscription withTarget(ObjectNode newTarget) {
        return new Subscription(
                name, group, selector, types, changed, previous, enabled, backfill, newTarget, disabledReason);
    }

    /** Whether the target is a listener port, which has the subscription's name. */
    public boolean toListenerPort() {
        return target != null && target.path("type").asText().equals(ListenerPortType.NAME);
    }
}
