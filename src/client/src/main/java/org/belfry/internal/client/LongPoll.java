package org.belfry.internal.client;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.HttpMethod;
import java.time.Duration;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** A group's feed as JSON. The cursor moves only with a whole reply, so a failure neither skips nor repeats. */
public final class LongPoll {
    private static final long LONGEST_WAIT_SECONDS = 60;
    private static final int PAGE = 1000;

    private final RetryPolicy retries;
    private final Call call;
    private String cursor;
    private int failures;

    private LongPoll(RetryPolicy retries, Call call, String cursor) {
        this.retries = retries;
        this.call = call;
        this.cursor = cursor;
    }

    /** Has the server check the arguments, and turns "now" into a fixed cursor, which a retry could otherwise move. */
    public static LongPoll open(Rest rest, String group, @Nullable String selector, String after) {
        Call call = rest.at("groups", group, "notifications").with("selector", selector);
        String next =
                call.with("after", after).with("limit", 1).get().path("next").asText();
        return new LongPoll(rest.retries(), call.with("limit", PAGE), after.equals("now") ? next : after);
    }

    /**
     * An array of the next notifications. It is empty if none came in time, and after the pause that follows a failure.
     */
    public JsonNode next(Duration wait) {
        if (Thread.currentThread().isInterrupted()) {
            throw new BelfryException(Reason.UNAVAILABLE, "Interrupted while following a feed");
        }
        long seconds = Math.min(Math.max(wait.getSeconds(), 0) + Integer.signum(wait.getNano()), LONGEST_WAIT_SECONDS);
        try {
            JsonNode page = call.with("after", cursor).with("wait", seconds).attempt(HttpMethod.GET);
            if (!page.path("next").isTextual() || !page.path("items").isArray()) {
                throw new RetryableFailure("The reply is not a page of a feed");
            }
            cursor = page.path("next").asText();
            failures = 0;
            return page.path("items");
        } catch (RetryableFailure failure) {
            retries.sleep(failure, RetryPolicy.pauseAfter(failure, failures++));
            return Json.MAPPER.createArrayNode();
        }
    }

    public String cursor() {
        return cursor;
    }
}
