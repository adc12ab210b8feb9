package org.belfry.adapter.config;

import java.time.Duration;

/**
 * How long Belfry and the broker wait for each other.
 *
 * @param call the longest wait for an answer. It is also how long one answer proves that the connection is still there.
 * @param connectionTtl how long the broker keeps a silent node's connection, and so its ports. It must exceed {@code call}.
 */
public record Timeouts(Duration call, Duration connectionTtl) {
    public static final Timeouts STANDARD = new Timeouts(Duration.ofSeconds(10), Duration.ofSeconds(15));

    /** How often an idle connection sends something. */
    public Duration keepAlive() {
        return call.dividedBy(10);
    }
}
