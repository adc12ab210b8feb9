package org.belfry.web.events;

import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.EventQuery;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.group.Group;
import org.belfry.web.http.Parameters;

/** The query that a URL stands for. */
final class QueryParameters {
    private QueryParameters() {}

    static EventQuery selection(Parameters parameters, Clock clock) {
        Instant before = parameters.time("createdBefore");
        String age = parameters.text("olderThan");
        if (age != null && before != null) {
            throw new BelfryException(Reason.INVALID, "Give createdBefore or olderThan, not both");
        }
        return EventQuery.all()
                .inGroup(Objects.requireNonNullElse(parameters.text("group"), Group.ALL))
                .where(parameters.text("selector"))
                .associatedWith(parameters.text("associatedWith"))
                .createdBefore(age == null ? before : clock.instant().minus(Documents.age("olderThan", age)));
    }

    static EventQuery page(Parameters parameters, Clock clock) {
        EventQuery query =
                selection(parameters, clock).limit(parameters.limit()).after(parameters.text("after"));
        return parameters.choice("order", "asc", "desc").equals("desc") ? query.newestFirst() : query;
    }
}
