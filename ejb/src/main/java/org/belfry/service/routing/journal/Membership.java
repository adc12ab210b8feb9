package org.belfry.service.routing.journal;

import java.util.List;
import java.util.function.Predicate;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.selector.Selector;
import org.belfry.service.platform.text.Selectors;
import org.jspecify.annotations.Nullable;

/** The test that a view applies: a group's selector and, for a subscription, its own. */
public record Membership(String group, Selector groupSelector, Selector selector)
        implements Predicate<CommonBaseEvent> {

    /** From the texts of stored selectors. */
    public static Membership of(String group, @Nullable String groupSelector, @Nullable String selector) {
        return new Membership(group, Selectors.stored(groupSelector), Selectors.stored(selector));
    }

    @Override
    public boolean test(CommonBaseEvent event) {
        return groupSelector.matches(event) && selector.matches(event);
    }

    public List<Selector> selectors() {
        return List.of(groupSelector, selector);
    }

    /** One selector that every member matches, to find candidates by. */
    public Selector narrowest() {
        return selector.equals(Selector.ALL) ? groupSelector : selector;
    }
}
