package org.belfry.web.feeds;

import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.service.access.Role;
import org.belfry.service.routing.feed.Feeds;
import org.belfry.web.guard.Call;
import org.belfry.web.http.Methods;
import org.belfry.web.http.Parameters;
import org.belfry.web.http.Problem;
import org.belfry.web.metrics.HttpMetrics;
import org.belfry.web.selectors.SelectorWarnings;

/**
 * Opens {@code /groups/NAME/stream}, as Server-Sent Events or as a WebSocket. It is a filter because an endpoint learns
 * of a WebSocket only after the handshake, when a refusal can no longer be an HTTP status.
 */
public class StreamFilter extends HttpFilter {
    private static final long serialVersionUID = 1L;
    private static final Pattern ROUTE = Pattern.compile("/groups/([^/]+)/stream");

    @Inject
    transient Call call;

    @Inject
    transient Feeds feeds;

    @Inject
    transient Readers readers;

    @Inject
    transient Streams streams;

    /** The principal is the one thing that the handshake hands on to the endpoint. */
    record SubscriberPrincipal(Streams.Subscriber subscriber) implements Principal {
        @Override
        public String getName() {
            return subscriber.owner();
        }

        @Override
        public String toString() {
            return getName();
        }
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Matcher route = ROUTE.matcher(Objects.toString(request.getPathInfo(), ""));
        if (!route.matches()) {
            chain.doFilter(request, response);
            return;
        }
        request.setAttribute(HttpMetrics.ROUTE, "/api/v1/groups/{name}/stream");
        if (Methods.answerOthers(request, response, "GET", "HEAD")) {
            return;
        }
        try {
            Streams.Subscriber subscriber = authorize(request, route.group(1));
            SelectorWarnings.headers(request.getParameter("selector"))
                    .forEach(warning -> response.addHeader(SelectorWarnings.HEADER, warning));
            if (request.getMethod().equals("HEAD")) {
                EventStream.writeHeaders(response);
                return;
            }
            if (request.getHeader("Sec-WebSocket-Key") == null) {
                EventStream.open(request, response, connection -> streams.start(subscriber, connection));
                return;
            }
            chain.doFilter(
                    new HttpServletRequestWrapper(request) {
                        @Override
                        public Principal getUserPrincipal() {
                            return new SubscriberPrincipal(subscriber);
                        }
                    },
                    response);
        } catch (BelfryException e) {
            Problem.of(e).send(response);
        }
    }

    private Streams.Subscriber authorize(HttpServletRequest request, String group) {
        call.caller().require(Role.CONSUMER);
        Parameters.requireKnown(request.getParameterMap().keySet(), List.of("after", "selector"), true);
        readers.requireCapacity(call.owner());
        String resumed = request.getHeader("Last-Event-ID");
        String after = resumed == null || resumed.isEmpty() ? request.getParameter("after") : resumed;
        return new Streams.Subscriber(
                call.owner(), call.token(), feeds.open(call.owner(), group, request.getParameter("selector"), after));
    }
}
