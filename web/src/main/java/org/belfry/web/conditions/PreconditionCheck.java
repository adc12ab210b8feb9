package org.belfry.web.conditions;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.EntityTag;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import java.lang.reflect.Method;
import org.belfry.service.platform.database.Page;
import org.belfry.web.http.Methods;

/** Tags the documents that are read, and checks the preconditions of every method that is not {@link Conditional}. */
@Provider
public class PreconditionCheck implements DynamicFeature {
    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
        Method method = resource.getResourceMethod();
        if (method.isAnnotationPresent(GET.class)) {
            // Before the other response filters, so that the tag is that of the document as it is stored.
            context.register((ContainerResponseFilter) PreconditionCheck::afterRead, Priorities.USER + 1);
        } else if (!method.isAnnotationPresent(Conditional.class)) {
            context.register((ContainerRequestFilter) PreconditionCheck::beforeChange, Priorities.HEADER_DECORATOR);
        }
    }

    private static void beforeChange(ContainerRequestContext request) {
        if (!Methods.isSafe(request.getMethod())) {
            Preconditions.of(request).require(Preconditions.UNTAGGED, Preconditions.describe(Preconditions.UNTAGGED));
        }
    }

    private static void afterRead(ContainerRequestContext request, ContainerResponseContext response) {
        if (response.getStatus() != Response.Status.OK.getStatusCode()) {
            return;
        }
        if (response.getEntity() instanceof Record document && !(document instanceof Page<?>)) {
            response.getHeaders().putSingle(HttpHeaders.ETAG, new EntityTag(Preconditions.tagOf(document)));
        }
        String tag = response.getEntityTag() == null
                ? Preconditions.UNTAGGED
                : response.getEntityTag().getValue();
        Preconditions conditions = Preconditions.of(request);
        conditions.requireMatch(tag, Preconditions.describe(tag));
        if (conditions.excludes(tag)) {
            response.setStatusInfo(Response.Status.NOT_MODIFIED);
            response.setEntity(null);
        }
    }
}
