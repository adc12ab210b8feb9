package org.belfry.internal.change;

import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a change means to someone who follows the events that pass a test. */
public enum NotificationType {
    CREATE,
    UPDATE,
    REMOVE;

    /** The one rule behind every notification. An event is null before it is published and after it is removed. */
    public static <E> Optional<NotificationType> of(@Nullable E before, @Nullable E after, Predicate<E> member) {
        boolean was = before != null && member.test(before);
        boolean is = after != null && member.test(after);
        if (is) {
            return Optional.of(was ? UPDATE : CREATE);
        }
        return was ? Optional.of(REMOVE) : Optional.empty();
    }
}
