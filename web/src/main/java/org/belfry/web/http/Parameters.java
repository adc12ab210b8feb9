package org.belfry.web.http;

import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.platform.text.Names;
import org.jspecify.annotations.Nullable;

/** A request's query parameters, read strictly. JAX-RS itself would answer a bad number with 404. */
public final class Parameters {
    private static final int USUAL_LIMIT = 100;
    private static final int HIGHEST_LIMIT = 1000;

    private final UriInfo uri;

    public Parameters(UriInfo uri) {
        this.uri = uri;
    }

    /** Null when it is absent or empty. */
    public @Nullable String text(String name) {
        List<String> values = uri.getQueryParameters().getOrDefault(name, List.of());
        if (values.size() > 1) {
            throw invalid(name + " is given more than once");
        }
        return values.isEmpty() || values.get(0).isEmpty() ? null : values.get(0);
    }

    /** A list's page size. */
    public int limit() {
        return number("limit", USUAL_LIMIT, 1, HIGHEST_LIMIT);
    }

    /** A list's cursor, which is empty for the first page. */
    public String after() {
        String after = text("after");
        Names.requireStorable("after", after);
        return after == null ? "" : after;
    }

    public int number(String name, int fallback, int least, int most) {
        String text = text(name);
        if (text == null) {
            return fallback;
        }
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw invalid(name + " must be a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text);
    }

    /** One of some words, the first of which is the default. */
    public String choice(String name, String... words) {
        String text = text(name);
        if (text != null && !List.of(words).contains(text)) {
            throw invalid(name + " must be " + String.join(" or ", words));
        }
        return text == null ? words[0] : text;
    }

    public boolean flag(String name, boolean fallback) {
        return Boolean.parseBoolean(choice(name, String.valueOf(fallback), String.valueOf(!fallback)));
    }

    public @Nullable Instant time(String name) {
        String text = text(name);
        // An offset's plus sign arrives as a space unless the caller escaped it.
        return text == null ? null : Documents.instant(name, text.replace(' ', '+'));
    }

    /** For a request where a parameter that is empty by a script's mistake would do harm. */
    public void requireNoneEmpty() {
        for (String name : uri.getQueryParameters().keySet()) {
            String value = text(name);
            if (value == null || value.isBlank()) {
                throw invalid(name + " is empty");
            }
        }
    }

    /** A read may also have the parameter {@code _}, which some clients add to get past caches. */
    public static void requireKnown(Set<String> given, List<String> known, boolean read) {
        for (String name : given) {
            if (!known.contains(name) && !(read && name.equals("_"))) {
                throw invalid("Unknown parameter '" + name + "'; "
                        + (known.isEmpty() ? "this route takes none" : "the parameters are " + known));
            }
        }
    }

    private static BelfryException invalid(String problem) {
        return new BelfryException(Reason.INVALID, problem);
    }
}
