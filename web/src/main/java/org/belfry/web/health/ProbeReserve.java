package org.belfry.web.health;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.belfry.web.guard.StatusDeadline;
import org.belfry.web.http.Problem;

/**
 * Keeps a few HTTP threads for probes when all others are blocked, as they are by a silent database. A request that
 * would take one of those waits while other requests finish, and gets 503 once none does.
 */
public class ProbeReserve extends HttpFilter {
    private static final long serialVersionUID = 1L;
    private static final int RESERVED = 8;
    private static final Duration STALL = Duration.ofMillis(1500);

    /** Whoever sets the server up says how many HTTP threads it has. Without that, none is kept. */
    private final Semaphore threads =
            new Semaphore(Integer.getInteger("org.belfry.http-threads", Integer.MAX_VALUE) - RESERVED);

    private volatile long lastProgress = System.nanoTime();

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (StatusDeadline.covers(request)) {
            chain.doFilter(request, response);
        } else if (acquire()) {
            lastProgress = System.nanoTime();
            try {
                chain.doFilter(request, response);
            } finally {
                threads.release();
            }
        } else {
            response.setHeader("Retry-After", "1");
            Problem.of(503, "All of the server's threads are waiting; try again")
                    .send(response);
        }
    }

    private boolean acquire() {
        try {
            long left;
            do {
                left = STALL.toNanos() - (System.nanoTime() - lastProgress);
                if (threads.tryAcquire(left, TimeUnit.NANOSECONDS)) {
                    return true;
                }
            } while (left > 0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return false;
    }
}
