package org.belfry.web.http;

import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.ext.Provider;
import java.util.List;

/** Refuses unknown query parameters. Ignoring a misspelt filter would read or change more than was meant. */
@Provider
public class ParameterCheck implements DynamicFeature {
    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
        AllowedParameters allowed = resource.getResourceMethod().getAnnotation(AllowedParameters.class);
        List<String> known = allowed == null ? List.of() : List.of(allowed.value());
        ContainerRequestFilter check = request -> {
            boolean safe = Methods.isSafe(request.getMethod());
            if (allowed != null || !safe) {
                Parameters.requireKnown(
                        request.getUriInfo().getQueryParameters().keySet(), known, safe);
            }
        };
        context.register(check, Priorities.HEADER_DECORATOR);
    }
}
