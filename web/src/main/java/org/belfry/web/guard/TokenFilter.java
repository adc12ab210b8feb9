package org.belfry.web.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Base64;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.service.access.Authenticator;
import org.belfry.service.access.Caller;
import org.belfry.service.access.TraceContext;
import org.belfry.web.http.Problem;
import org.jspecify.annotations.Nullable;

/** Lets no request pass without a valid token, on the paths that web.xml names. */
public class TokenFilter extends HttpFilter {
    private static final long serialVersionUID = 1L;
    private static final Set<String> OPEN =
            Set.of("/health/live", "/health/ready", "/api/v1/openapi", "/api/v1/openapi.json");
    private static final Pattern BEARER = Pattern.compile("(?i)bearer +(\\S+) *");

    private static final Pattern BASIC = Pattern.compile("(?i)basic +(\\S+) *");

    /** The requests of senders that can be given only a URL, or a user and a password. */
    private static final Pattern TAKES_BASIC =
            Pattern.compile("POST /api/v1/events/?\\?(.*&)?as=.*|\\w+ /shellhook\\b.*");

    /** A browser cannot give a WebSocket a header, but it can offer the subprotocols "bearer" and its token. */
    private static final Pattern SUBPROTOCOLS = Pattern.compile("bearer *, *(\\S+)");

    @Inject
    transient Authenticator authenticator;

    @Inject
    transient StatusDeadline deadline;

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Cache-Control", "no-store");
        boolean open = OPEN.contains(path(request));
        Optional<Problem> refusal = open ? Optional.empty() : authenticate(request);
        if (refusal.isPresent()) {
            refusal.get().send(response);
            return;
        }
        try {
            chain.doFilter(request, response);
        } finally {
            Call.end();
        }
    }

    private Optional<Problem> authenticate(HttpServletRequest request) {
        String token = token(request.getHeader("Authorization"), BEARER)
                .or(() -> token(request.getHeader("Sec-WebSocket-Protocol"), SUBPROTOCOLS))
                .or(() -> basicPassword(request))
                .orElse(null);
        if (token == null) {
            return Optional.of(Problem.of(401, "This needs a token, sent as 'Authorization: Bearer TOKEN'"));
        }
        try {
            Caller caller = deadline.apply(request, () -> authenticator.authenticate(token))
                    .orElse(null);
            if (caller == null) {
                return Optional.of(Problem.of(401, "The token is unknown, expired or revoked"));
            }
            TraceContext trace = TraceContext.of(
                    request.getHeader("traceparent"),
                    String.join(",", Collections.list(request.getHeaders("tracestate"))));
            Call.begin(caller.traced(request.getHeader("X-Request-Id"), trace), token);
            return Optional.empty();
        } catch (BelfryException e) {
            return Optional.of(Problem.of(e));
        }
    }

    private static Optional<String> basicPassword(HttpServletRequest request) {
        if (!TAKES_BASIC
                .matcher(request.getMethod() + " " + path(request) + "?" + request.getQueryString())
                .matches()) {
            return Optional.empty();
        }
        try {
            return token(request.getHeader("Authorization"), BASIC)
                    .map(login -> new String(Base64.getDecoder().decode(login), UTF_8))
                    .map(login -> login.substring(login.indexOf(':') + 1));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    private static String path(HttpServletRequest request) {
        return request.getServletPath() + Objects.toString(request.getPathInfo(), "");
    }

    private static Optional<String> token(@Nullable String header, Pattern form) {
        return Optional.ofNullable(header)
                .map(form::matcher)
                .filter(Matcher::matches)
                .map(match -> match.group(1));
    }
}
