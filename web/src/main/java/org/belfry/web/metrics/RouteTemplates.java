package org.belfry.web.metrics;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.ext.Provider;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each request that reaches a resource method the template of its route, before any filter can refuse it. */
@Provider
@ApplicationScoped
public class RouteTemplates implements DynamicFeature {
    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
        String route = Stream.of(resource.getResourceClass(), resource.getResourceMethod())
                .map(element -> element.getAnnotation(Path.class))
                .filter(Objects::nonNull)
                .map(Path::value)
                .collect(Collectors.joining("/", "/api/v1/", ""));
        ContainerRequestFilter label = request -> request.setProperty(HttpMetrics.ROUTE, route);
        context.register(label, 0);
    }
}
