package org.belfry.service.jobs.types;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Objects;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.Caller;
import org.belfry.service.jobs.engine.JobRun;
import org.belfry.service.jobs.engine.JobType;
import org.belfry.service.platform.database.Database;
import org.belfry.service.routing.subscription.Replays;
import org.jspecify.annotations.Nullable;

/** Sends a subscription a CREATE for each present member. It is one transaction, so if canceled it sends none. */
@ApplicationScoped
public class BackfillJob implements JobType {
    @Inject
    Database database;

    @Inject
    Replays replays;

    /** Which subscription. */
    public record Parameters(@Nullable String subscription) {}

    @Override
    public String name() {
        return "backfill";
    }

    @Override
    public Parameters accept(Caller caller, ObjectNode parameters) {
        Parameters given = JobType.read(parameters, Parameters.class);
        String subscription = given.subscription();
        if (subscription == null) {
            throw new BelfryException(Reason.INVALID, "A backfill needs the parameter subscription");
        }
        replays.check(caller, subscription);
        return given;
    }

    @Override
    public Map<String, Long> run(JobRun run) {
        String subscription =
                Objects.requireNonNull(run.parameters(Parameters.class).subscription());
        return database.inTransaction(() -> {
            long notifications = replays.backfill(run.caller(), subscription);
            run.progress(notifications);
            return Map.of("notifications", notifications);
        });
    }
}
