package org.belfry.service.routing.journal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.settings.LimitSettings;

/** How many of each owner's changes await the broker, as the relay last saw. Past the limit, publishers are refused. */
public final class BacklogLimit {
    private final int limit;
    private final Map<String, Long> sizes = new ConcurrentHashMap<>();

    public BacklogLimit(int limit) {
        this.limit = limit;
    }

    public void report(String owner, long size) {
        sizes.put(owner, size);
    }

    public long size(String owner) {
        return sizes.getOrDefault(owner, 0L);
    }

    public void requireRoom(String owner) {
        if (size(owner) > limit) {
            throw new BelfryException(
                    Reason.UNAVAILABLE,
                    "More than " + limit + " changes await the broker (" + LimitSettings.BACKLOG.key()
                            + "); try again when they have been sent");
        }
    }
}
