package org.belfry.service.jobs.types;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.belfry.EventQuery;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.events.store.Purger;
import org.jspecify.annotations.Nullable;

/** The purges that users ask for. Each is audited once it has ended, so that it cannot remove its own record. */
@ApplicationScoped
public class Purges {
    @Inject
    Purger purger;

    @Inject
    Event<AdminChange> changes;

    /** A purge as the audit trail shows it. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Done(
            String group,
            @Nullable String selector,
            @Nullable String associatedWith,
            @Nullable Instant createdBefore,
            @JsonProperty("notify") boolean notifying,
            long purged) {}

    /** As {@link Purger#purge}. One that is stopped half way is audited too, and one that removes nothing is not. */
    public long purge(Caller caller, Purger.Request request, LongConsumer progress) {
        AtomicLong purged = new AtomicLong();
        LongConsumer count = purged::set;
        try {
            return purger.purge(caller, request, count.andThen(progress));
        } finally {
            if (purged.get() > 0) {
                audit(caller, request, purged.get());
            }
        }
    }

    private void audit(Caller caller, Purger.Request request, long purged) {
        EventQuery query = request.query();
        Done done = new Done(
                query.getGroup(),
                query.getSelector(),
                query.getAssociatedWith(),
                query.getCreatedBefore(),
                request.notifying(),
                purged);
        changes.fire(new AdminChange(caller, caller.owner(), "purge", query.getGroup(), null, done));
    }
}
