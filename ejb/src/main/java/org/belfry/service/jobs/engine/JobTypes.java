package org.belfry.service.jobs.engine;

import com.fasterxml.jackson.databind.JsonNode;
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
import org.belfry.service.platform.text.Selectors;
import org.jspecify.annotations.Nullable;

/** Finds the types of job. */
@ApplicationScoped
public class JobTypes {
    @Inject
    Instance<JobType> beans;

    /** The selector among a job's parameters, if there is one. */
    public static @Nullable String selectorOf(@Nullable JsonNode parameters) {
        JsonNode selector = parameters == null ? null : parameters.get("selector");
        return selector == null || selector.isNull() ? null : selector.asText();
    }

    /**
     * The parameters in their stored form, if the caller may start such a job.
     *
     * @param replaced the stored parameters that these replace, whose selector may be saved again
     */
    public String accept(
            Caller caller, @Nullable String name, @Nullable ObjectNode parameters, @Nullable ObjectNode replaced) {
        JobType type = named(name);
        caller.require(type.requiredRole());
        Selectors.storable(selectorOf(parameters), selectorOf(replaced));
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
