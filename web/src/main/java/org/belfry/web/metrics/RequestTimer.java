package org.belfry.web.metrics;

import jakarta.inject.Inject;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;

/** Reports every request to {@link HttpMetrics}. One that reached no route has its servlet's pattern instead. */
public class RequestTimer extends HttpFilter {
    private static final long serialVersionUID = 1L;

    @Inject
    transient HttpMetrics metrics;

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        long began = System.nanoTime();
        try {
            chain.doFilter(request, response);
        } catch (IOException | ServletException | RuntimeException e) {
            // After the commit it is mostly a caller that has gone, which is no failure of the server.
            int status = response.isCommitted() ? response.getStatus() : HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
            metrics.answered(request.getMethod(), routeOf(request), status, System.nanoTime() - began);
            throw e;
        }
        Answer answer = new Answer(request.getMethod(), routeOf(request), response, began);
        if (!answerLater(request, answer)) {
            answer.report();
        }
    }

    private static boolean answerLater(HttpServletRequest request, Answer answer) {
        try {
            if (request.isAsyncStarted()) {
                request.getAsyncContext().addListener(answer);
                return request.isAsyncStarted();
            }
            return false;
        } catch (IllegalStateException completedMeanwhile) {
            return false;
        }
    }

    private static String routeOf(HttpServletRequest request) {
        return request.getAttribute(HttpMetrics.ROUTE) instanceof String route
                ? route
                : request.getHttpServletMapping().getPattern();
    }

    /** Long polls and streams end on another thread, which may be while the listener is being added. */
    private final class Answer implements AsyncListener {
        private final String method;
        private final String route;
        private final HttpServletResponse response;
        private final long began;
        private final AtomicBoolean reported = new AtomicBoolean();

        Answer(String method, String route, HttpServletResponse response, long began) {
            this.method = method;
            this.route = route;
            this.response = response;
            this.began = began;
        }

        void report() {
            if (!reported.getAndSet(true)) {
                metrics.answered(method, route, response.getStatus(), System.nanoTime() - began);
            }
        }

        @Override
        public void onComplete(AsyncEvent event) {
            report();
        }

        @Override
        public void onError(AsyncEvent event) {
            report();
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
