package org.belfry.service.jobs.types;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.Objects;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.EventQuery;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.group.Group;
import org.jspecify.annotations.Nullable;

/** Which events a job is for. It is also all the parameters of an export. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Selection(
        @Nullable String group,
        @Nullable String selector,
        @Nullable Instant createdBefore,
        @Nullable String olderThan) {

    /** Checked, and with the defaults filled in. The text of the selector is checked for every type of job when it is submitted. */
    Selection normal() {
        if (olderThan != null && createdBefore != null) {
            throw new BelfryException(Reason.INVALID, "Give createdBefore or olderThan, not both");
        }
        if (olderThan != null) {
            Documents.age("olderThan", olderThan);
        }
        // An empty variable in a script must not widen a purge.
        if (selector != null && selector.isBlank()) {
            throw new BelfryException(Reason.INVALID, "selector is empty");
        }
        return new Selection(Objects.requireNonNullElse(group, Group.ALL), selector, createdBefore, olderThan);
    }

    EventQuery query(Instant now) {
        return EventQuery.all()
                .inGroup(Objects.requireNonNullElse(group, Group.ALL))
                .where(selector)
                .createdBefore(olderThan == null ? createdBefore : now.minus(Documents.age("olderThan", olderThan)));
    }
}
