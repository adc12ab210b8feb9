package org.belfry.web.http;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** What HTTP says of request methods. */
public final class Methods {
    private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS");

    private Methods() {}

    public static boolean isSafe(String method) {
        return SAFE.contains(method);
    }

    /** For routes outside JAX-RS: answers OPTIONS and the methods that are not allowed, and says whether it did. */
    public static boolean answerOthers(HttpServletRequest request, HttpServletResponse response, String... allowed)
            throws IOException {
        if (List.of(allowed).contains(request.getMethod())) {
            return false;
        }
        String allow = String.join(",", allowed) + ",OPTIONS";
        response.setHeader(HttpHeaders.ALLOW, allow);
        if (request.getMethod().equals("OPTIONS")) {
            response.setStatus(HttpServletResponse.SC_NO_CONTENT);
        } else {
            Problem.of(405, "This route takes only " + allow).send(response);
        }
        return true;
    }
}
