package org.belfry.service.jobs.types;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.belfry.service.access.Caller;
import org.belfry.service.events.store.Purger;
import org.belfry.service.events.store.Queries;
import org.belfry.service.jobs.engine.JobRun;
import org.belfry.service.jobs.engine.JobType;
import org.jspecify.annotations.Nullable;

/** Removes the events that a query selects. */
@ApplicationScoped
public class PurgeJob implements JobType {
    @Inject
    Purger purger;

    @Inject
    Purges purges;

    @Inject
    Queries queries;

    @Inject
    Clock clock;

    /** A {@link Selection}, and how to purge it. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Parameters(
            @Nullable String group,
            @Nullable String selector,
            @Nullable Instant createdBefore,
            @Nullable String olderThan,
            boolean everything,
            @JsonProperty("notify") @Nullable Boolean notifying) {

        private Selection selection() {
            return new Selection(group, selector, createdBefore, olderThan).normal();
        }

        private Purger.Request request(Instant now) {
            return new Purger.Request(
                    selection().query(now), everything, Objects.requireNonNullElse(notifying, true), true);
        }
    }

    @Override
    public String name() {
        return "purge";
    }

    @Override
    public Parameters accept(Caller caller, ObjectNode parameters) {
        Parameters given = JobType.read(parameters, Parameters.class);
        Purger.Request request = given.request(clock.instant());
        purger.check(caller.owner(), request);
        Selection events = given.selection();
        return new Parameters(
                events.group(),
                events.selector(),
                events.createdBefore(),
                events.olderThan(),
                request.everything(),
                request.notifying());
    }

    @Override
    public Map<String, Long> run(JobRun run) {
        Purger.Request request = run.parameters(Parameters.class).request(clock.instant());
        run.expect(queries.withStoredSelectors().count(run.caller().owner(), request.query()));
        return Map.of("purged", purges.purge(run.caller(), request, run::progress));
    }
}
