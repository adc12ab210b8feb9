package org.belfry.service.operations.bundle;

import java.util.List;
import org.belfry.EventDefinition;
import org.belfry.service.routing.group.Group;
import org.belfry.service.routing.subscription.Subscription;
import org.jspecify.annotations.Nullable;

/** An owner's rules. A list that is null says nothing about its kind, while an empty one says that there are none. */
public record Bundle(
        @Nullable String version,
        @Nullable List<Group> groups,
        @Nullable List<Subscription> subscriptions,
        @Nullable List<EventDefinition> definitions) {}
