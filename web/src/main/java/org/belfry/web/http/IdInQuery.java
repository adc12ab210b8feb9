package org.belfry.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.Provider;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads {@code events/-?id=ID} as {@code events/ID}, and the same for definitions. Clients, proxies and servlet
 * containers change a path that has a backslash or a dot segment, even a percent-encoded one.
 */
@Provider
@PreMatching
public class IdInQuery implements ContainerRequestFilter {
    private static final Pattern ROUTE = Pattern.compile("/?((?:events|definitions)/)-(/.*)?");

    @Override
    public void filter(ContainerRequestContext request) {
        UriInfo uri = request.getUriInfo();
        Matcher route = ROUTE.matcher(uri.getPath(false));
        String id = route.matches() ? new Parameters(uri).text("id") : null;
        if (id != null) {
            String segment = URLEncoder.encode(id, UTF_8).replace("+", "%20").replace(".", "%2E");
            String query =
                    uri.getRequestUriBuilder().replaceQueryParam("id").build().getRawQuery();
            request.setRequestUri(URI.create(uri.getBaseUri()
                    + route.group(1)
                    + segment
                    + Objects.toString(route.group(2), "")
                    + (query == null ? "" : "?" + query)));
        }
    }
}
