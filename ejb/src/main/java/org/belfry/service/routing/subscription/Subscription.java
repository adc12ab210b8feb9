package org.belfry.service.routing.subscription;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
        @Nullable Boolean enabled,
        @Nullable Boolean backfill,
        @Nullable ObjectNode target,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String disabledReason) {

    /** Whether the target is a listener port, which has the subscription's name. */
    public boolean toListenerPort() {
        return target != null && target.path("type").asText().equals(ListenerPortType.NAME);
    }
}
