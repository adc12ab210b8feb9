package org.belfry.web.guard;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.function.Supplier;
import org.belfry.service.platform.lifecycle.TimedCalls;

/** The status route answers within five seconds. Checking the token and reading the status share that time. */
@ApplicationScoped
public class StatusDeadline {
    private static final Duration LIMIT = Duration.ofMillis(4200);
    private static final String BEGAN = StatusDeadline.class.getName();

    @Resource
    ManagedThreadFactory threads;

    private TimedCalls calls;

    @PostConstruct
    void assemble() {
        calls = new TimedCalls("database", threads);
    }

    public static boolean covers(HttpServletRequest request) {
        return "/status".equals(request.getPathInfo()) || "/status/".equals(request.getPathInfo());
    }

    /** Runs work in what is left of the request's time, or without a limit if the request is for another route. */
    public <T> T apply(HttpServletRequest request, Supplier<T> work) {
        if (!covers(request)) {
            return work.get();
        }
        long now = System.nanoTime();
        long began = request.getAttribute(BEGAN) instanceof Long earlier ? earlier : now;
        request.setAttribute(BEGAN, began);
        return calls.call(LIMIT.minusNanos(now - began), work);
    }
}
