package org.belfry.service.jobs.types;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.Caller;
import org.belfry.service.jobs.engine.JobRun;
import org.belfry.service.jobs.engine.JobType;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.journal.Journal;
import org.belfry.service.routing.subscription.Replays;
import org.jspecify.annotations.Nullable;

/** Replays a subscription's notifications from a time. The relay does the sending, which the status shows as {@code behind}. */
@ApplicationScoped
public class ReplayJob implements JobType {
    @Inject
    Database database;

    @Inject
    Replays replays;

    @Inject
    Journal journal;

    /** Which subscription, and from when. */
    public record Parameters(
            @Nullable String subscription, @Nullable Instant from) {}

    @Override
    public String name() {
        return "replay";
    }

    @Override
    public Parameters accept(Caller caller, ObjectNode parameters) {
        Parameters given = JobType.read(parameters, Parameters.class);
        String subscription = given.subscription();
        if (subscription == null || given.from() == null) {
            throw new BelfryException(Reason.INVALID, "A replay needs the parameters subscription and from");
        }
        replays.check(caller, subscription);
        return given;
    }

    @Override
    public Map<String, Long> run(JobRun run) {
        Parameters given = run.parameters(Parameters.class);
        Instant from = Objects.requireNonNull(given.from());
        String owner = run.caller().owner();
        return database.inTransaction(() -> {
            replays.replay(run.caller(), Objects.requireNonNull(given.subscription()), from);
            long changes = journal.extent(owner).head().position() - journal.positionBefore(owner, from);
            run.progress(changes);
            return Map.of("changes", changes);
        });
    }
}
