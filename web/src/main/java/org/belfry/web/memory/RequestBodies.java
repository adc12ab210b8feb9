package org.belfry.web.memory;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.settings.LimitSettings;
import org.belfry.web.guard.Call;
import org.jspecify.annotations.Nullable;

/**
 * Admits request bodies. A body is received and unpacked first, so that its size is known and a slow sender holds no
 * memory. Then it waits for its part of the {@link MemoryBudget}.
 */
@ApplicationScoped
public class RequestBodies {
    /** Each holds a request thread, of which the server has 200. */
    private static final int WAITING_PER_OWNER = 100;

    /** The readers keep up to this many bytes as trees, and the rest as text. */
    private static final long PARSED_AT_ONCE = 1 << 20;

    private static final int BYTES_AS_TREE = 32;
    private static final int BYTES_AS_TEXT = 2;

    private final long limit = LimitSettings.REQUEST_SIZE.get();
    private final Map<String, Semaphore> waiting = new ConcurrentHashMap<>();

    @Inject
    Call call;

    @Inject
    MemoryBudget budget;

    /**
     * The unpacked body, whose memory is reserved until the request ends.
     *
     * @param length the Content-Length, or -1
     */
    public InputStream admit(InputStream sent, long length, @Nullable String contentEncoding) {
        boolean gzip = isGzip(contentEncoding);
        SpooledBody.requireWithin(length, limit);
        Semaphore places = waiting.computeIfAbsent(call.owner(), owner -> new Semaphore(WAITING_PER_OWNER));
        if (!places.tryAcquire()) {
            throw new BelfryException(
                    Reason.UNAVAILABLE, WAITING_PER_OWNER + " uploads of this owner are in progress; try again");
        }
        try {
            SpooledBody body = call.closeAtEnd(SpooledBody.receive(sent, gzip && length != 0, limit));
            long memory = Math.min(body.size(), PARSED_AT_ONCE) * BYTES_AS_TREE + body.size() * BYTES_AS_TEXT;
            call.closeAtEnd(budget.reserve(call.owner(), memory));
            return body.content();
        } finally {
            places.release();
        }
    }

    private static boolean isGzip(@Nullable String contentEncoding) {
        return switch (Objects.toString(contentEncoding, "").strip().toLowerCase(Locale.ROOT)) {
            case "", "identity" -> false;
            case "gzip", "x-gzip" -> true;
            default ->
                throw new BelfryException(
                        Reason.UNSUPPORTED_FORMAT,
                        "Content-Encoding must be gzip or absent. A character set belongs in Content-Type");
        };
    }
}
