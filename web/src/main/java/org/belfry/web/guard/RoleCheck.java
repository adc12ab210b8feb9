package org.belfry.web.guard;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import java.util.Optional;
import org.belfry.service.access.Role;
import org.belfry.web.http.Problem;

/** Checks the caller's roles against each resource method's {@link Allow}, before the body is read. */
@Provider
@ApplicationScoped
public class RoleCheck implements DynamicFeature {
    @Inject
    Call call;

    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
        List<Role> roles = Optional.ofNullable(resource.getResourceMethod().getAnnotation(Allow.class))
                .or(() -> Optional.ofNullable(resource.getResourceClass().getAnnotation(Allow.class)))
                .map(allow -> List.of(allow.value()))
                .orElse(List.of());
        String refusal = roles.isEmpty()
                ? "No token may do this"
                : "This needs a token with the role "
                        + String.join(" or ", roles.stream().map(Role::toString).toList());
        ContainerRequestFilter check = request -> {
            if (!request.getMethod().equals(HttpMethod.OPTIONS)
                    && roles.stream().noneMatch(call.caller()::has)) {
                request.abortWith(Problem.of(403, refusal).toResponse().build());
            }
        };
        context.register(check, Priorities.AUTHORIZATION);
    }
}
