package org.belfry.web.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.web.http.Methods;

/** Has {@link RequestBodies} admit every body, once the caller's role has been checked. */
@Provider
@ApplicationScoped
public class BodyAdmission implements DynamicFeature {
    private static final Pattern NO_FIELDS = Pattern.compile("\\s*(\\{\\s*}|null)?\\s*");
    private static final int LONGEST_EMPTY = 1024;

    @Inject
    RequestBodies bodies;

    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
        boolean takesBody = Arrays.stream(resource.getResourceMethod().getParameterAnnotations())
                .anyMatch(all -> all.length == 0);
        ContainerRequestFilter admission = request -> {
            if (Methods.isSafe(request.getMethod())) {
                return;
            }
            InputStream body = bodies.admit(
                    request.getEntityStream(), length(request), request.getHeaderString(HttpHeaders.CONTENT_ENCODING));
            if (!takesBody) {
                requireNoFields(body);
            }
            request.setEntityStream(body);
        };
        context.register(admission, Priorities.ENTITY_CODER);
    }

    private static long length(ContainerRequestContext request) {
        String length = Objects.toString(request.getHeaderString(HttpHeaders.CONTENT_LENGTH), "");
        return length.matches("\\d{1,18}") ? Long.parseLong(length) : -1;
    }

    /** A field that was meant to narrow what the route does must not be ignored. */
    private static void requireNoFields(InputStream body) throws IOException {
        if (!NO_FIELDS
                        .matcher(new String(body.readNBytes(LONGEST_EMPTY), UTF_8))
                        .matches()
                || body.read() >= 0) {
            throw new BelfryException(Reason.INVALID, "This route takes no body");
        }
    }
}
