package org.belfry.web.selectors;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.service.jobs.engine.Job;
import org.belfry.service.jobs.engine.JobTypes;
import org.belfry.service.jobs.schedule.Schedule;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.platform.text.Selectors;
import org.belfry.service.routing.group.Group;
import org.belfry.service.routing.subscription.Subscription;
import org.belfry.web.catalog.FilterResource;
import org.jspecify.annotations.Nullable;

/** Adds {@code warnings} to a reply: those of the request's selector, and those of each stored selector that it shows. */
@Provider
public class SelectorWarnings implements ContainerResponseFilter {
    /** Carries the warnings of a reply that is not Belfry's JSON. */
    public static final String HEADER = "Belfry-Warning";

    /** Few enough to fit the room that servers and proxies have for headers. */
    private static final int MOST_HEADERS = 3;

    /** The values of {@link #HEADER} for a request's selector. What is not ASCII becomes a question mark. */
    public static List<String> headers(@Nullable String selector) {
        return ofParameter(selector).stream()
                .limit(MOST_HEADERS)
                .map(warning -> warning.replaceAll("[^ -~]", "?"))
                .toList();
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext reply) {
        Object entity = reply.getEntity();
        if (entity == null || reply.getStatusInfo().getFamily() != Response.Status.Family.SUCCESSFUL) {
            return;
        }
        String selector = request.getUriInfo().getQueryParameters().getFirst("selector");
        if (entity instanceof byte[]) {
            headers(selector).forEach(warning -> reply.getHeaders().add(HEADER, warning));
        } else if (selector != null && (entity instanceof Page || entity instanceof Map)) {
            reply.setEntity(with(entity, ofParameter(selector)));
        } else if (entity instanceof Page<?> page) {
            reply.setEntity(page.map(SelectorWarnings::withOwn));
        } else if (selectorOf(entity) != null) {
            reply.setEntity(withOwn(entity));
        }
    }

    private static List<String> ofParameter(@Nullable String selector) {
        try {
            return Selectors.given(selector).warnings();
        } catch (BelfryException e) {
            return List.of(); // The request succeeded, so its route does not read the parameter.
        }
    }

    private static Object withOwn(Object document) {
        return with(document, Selectors.stored(selectorOf(document)).warnings());
    }

    private static Object with(Object document, List<String> warnings) {
        if (warnings.isEmpty()) {
            return document;
        }
        ObjectNode tree = Documents.MAPPER.valueToTree(document);
        warnings.forEach(tree.putArray("warnings")::add);
        return tree;
    }

    private static @Nullable String selectorOf(Object document) {
        if (document instanceof Group group) {
            return group.selector();
        }
        if (document instanceof Subscription subscription) {
            return subscription.selector();
        }
        if (document instanceof FilterResource.Filter filter) {
            return filter.drop();
        }
        if (document instanceof Schedule schedule) {
            return JobTypes.selectorOf(schedule.parameters());
        }
        return document instanceof Job job ? JobTypes.selectorOf(job.parameters()) : null;
    }
}
