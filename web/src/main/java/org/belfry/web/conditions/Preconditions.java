package org.belfry.web.conditions;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.Arrays;
import java.util.UUID;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.text.Documents;
import org.jspecify.annotations.Nullable;

/** A request's If-Match and If-None-Match. A tag counts with or without its quotes, which are easily lost in a shell. */
public record Preconditions(
        @Nullable String ifMatch, @Nullable String ifNoneMatch) {
    /** Stands for the tag of something that exists and has none. Only {@code *} matches it. */
    static final String UNTAGGED = "*";

    public static Preconditions of(HttpHeaders http) {
        return new Preconditions(
                http.getHeaderString(HttpHeaders.IF_MATCH), http.getHeaderString(HttpHeaders.IF_NONE_MATCH));
    }

    static Preconditions of(ContainerRequestContext request) {
        return new Preconditions(
                request.getHeaderString(HttpHeaders.IF_MATCH), request.getHeaderString(HttpHeaders.IF_NONE_MATCH));
    }

    /** The tag of a document that has no revision. */
    static String tagOf(Object document) {
        return UUID.nameUUIDFromBytes(Documents.write(document).getBytes(UTF_8)).toString();
    }

    /**
     * Refuses a change as STALE unless both conditions hold.
     *
     * @param tag null if the thing does not exist
     * @param state the same in words, to begin the refusal
     */
    public void require(@Nullable String tag, String state) {
        requireMatch(tag, state);
        if (excludes(tag)) {
            throw new BelfryException(Reason.STALE, state + ", which If-None-Match rules out");
        }
    }

    void requireMatch(@Nullable String tag, String state) {
        if (ifMatch != null && !names(ifMatch, tag)) {
            throw new BelfryException(Reason.STALE, state + ", which If-Match does not name");
        }
    }

    boolean excludes(@Nullable String tag) {
        return ifNoneMatch != null && names(ifNoneMatch, tag);
    }

    boolean isEmpty() {
        return ifMatch == null && ifNoneMatch == null;
    }

    static String describe(@Nullable String tag) {
        if (tag == null) {
            return "The resource is absent";
        }
        return tag.equals(UNTAGGED) ? "The resource exists without an ETag" : "The resource has the ETag " + tag;
    }

    private static boolean names(String header, @Nullable String tag) {
        return tag != null
                && Arrays.stream(header.split(","))
                        .map(given -> given.strip().replaceAll("^W/|\"", ""))
                        .anyMatch(given -> given.equals("*") || given.equals(tag));
    }
}
