package org.belfry.service.routing.group;

import org.jspecify.annotations.Nullable;

/** An event group as users write and read it. Without a selector, every event is a member. */
public record Group(
        @Nullable String name,
        @Nullable String selector,
        @Nullable String description) {
    /** The group of every event, which each owner has. */
    public static final String ALL = "all";
}
