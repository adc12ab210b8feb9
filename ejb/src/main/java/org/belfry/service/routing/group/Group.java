package org.belfry.service.routing.group;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import org.jspecify.annotations.Nullable;

/** An event group as users write and read it. Without a selector, every event is a member. */
@JsonIgnoreProperties("warnings") // A reply may have them, and what was read can be written back.
public record Group(
        @Nullable String name,
        @Nullable String selector,
        @Nullable String description) {
    /** The group of every event, which each owner has. */
    public static final String ALL = "all";
}
