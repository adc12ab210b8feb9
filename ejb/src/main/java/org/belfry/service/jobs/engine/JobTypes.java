package org.belfry.service.jobs.engine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.text.Documents;
import org.jspecify.annotations.Nullable;

/** Finds the types of job. */
@ApplicationScoped
public class JobTypes {
    @Inject
    Instance<JobType> beans;

    /** The parameters in their stored form, if the caller may start such a job. */
    public String accept(Caller caller, @Nullable String name, @Nullable ObjectNode parameters) {
        JobType type = named(name);
        caller.require(type.requiredRole());
        return Documents.write(type.accept(caller, parameters == null ? Json.object() : parameters));
    }

    /** The types whose jobs the caller may see. */
    String[] openTo(Caller caller) {
        return names(type -> caller.has(type.requiredRole()));
    }

    public JobType named(@Nullable String name) {
        return all().filter(type -> type.name().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new BelfryException(Reason.INVALID, "type must be one of " + List.of(names(type -> true))));
    }

    String[] names(Predicate<JobType> wanted) {
        return all().filter(wanted).map(JobType::name).sorted().toArray(String[]::new);
    }

    Stream<JobType> all() {
        return beans.stream();
    }
}
