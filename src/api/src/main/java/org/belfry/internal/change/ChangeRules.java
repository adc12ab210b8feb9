package org.belfry.internal.change;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.jspecify.annotations.Nullable;

/** What a publish, an update, a put and a purge accept, and what they make of a stored event. */
public final class ChangeRules {
    private ChangeRules() {}

    /** Refuses a publish of null. */
    public static void requireEvents(@Nullable List<CommonBaseEvent> events) {
        if (events == null || events.stream().anyMatch(Objects::isNull)) {
            throw new BelfryException(Reason.INVALID, "Null is no event");
        }
    }

    /** Refuses a publish under a stored event's id, unless it repeats that event. */
    public static void requireRepeat(CommonBaseEvent stored, CommonBaseEvent offered) {
        if (!Events.sameContent(stored, offered)) {
            throw new BelfryException(
                    Reason.CONFLICT, "An event with other content has the id '" + stored.getGlobalInstanceId() + "'");
        }
    }

    /** The event to store after an update; empty if the change alters nothing. */
    public static Optional<CommonBaseEvent> nextRevision(CommonBaseEvent stored, @Nullable CommonBaseEvent changed) {
        if (changed == null) {
            throw new BelfryException(Reason.INVALID, "The change gave null; use remove to remove an event");
        }
        String id = changed.getGlobalInstanceId();
        if (id != null && !id.equals(stored.getGlobalInstanceId())) {
            throw new BelfryException(Reason.INVALID, "An event's globalInstanceId cannot be changed");
        }
        if (!Objects.equals(stored.getOrderingKey(), changed.getOrderingKey())) {
            throw new BelfryException(
                    Reason.INVALID, "An event's orderingKey cannot be added, changed or removed once it is stored");
        }
        return revise(stored, changed, 0).equals(stored) ? Optional.empty() : Optional.of(revise(stored, changed, 1));
    }

    /** The id of an event that is put, which must have one. */
    public static String idToPut(CommonBaseEvent event) {
        String id = event.getGlobalInstanceId();
        if (id == null) {
            throw new BelfryException(Reason.INVALID, "A put needs an event with a globalInstanceId");
        }
        return id;
    }

    /** The update that a put makes of a stored event. */
    public static CommonBaseEvent replacement(CommonBaseEvent stored, CommonBaseEvent put) {
        return Events.sameContent(stored, put) ? stored : put;
    }

    /** The refusal of a purge whose query sets no condition. */
    public static BelfryException purgeOfEverything() {
        return new BelfryException(
                Reason.INVALID,
                "This would purge every event. Narrow it by group, selector or age, or ask for 'everything'");
    }

    private static CommonBaseEvent revise(CommonBaseEvent stored, CommonBaseEvent changed, int step) {
        return Events.stamp(
                changed,
                Objects.requireNonNull(stored.getGlobalInstanceId()),
                Objects.requireNonNullElse(changed.getCreationTime(), stored.getCreationTime()),
                stored.getRevision() + step);
    }
}
