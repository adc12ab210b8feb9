package org.belfry.service.delivery.webhook;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.delivery.template.Escaping;

/** What a webhook's URL may be. */
final class Urls {
    private static final Pattern FIXED_ORIGIN = Pattern.compile("(?is)(https?://[^/?#{]+)(?:[/?#].*)?");
    private static final Pattern DOT_SEGMENT = Pattern.compile("/\\.\\.?(/|$)");

    private Urls() {}

    static URI parse(String field, String text) {
        URI url;
        try {
            url = new URI(Escaping.percentEncode(text, c -> c != ' '));
        } catch (URISyntaxException e) {
            throw invalid(field, "is not a URL: " + e.getReason() + " at character " + (e.getIndex() + 1));
        }
        String authority = url.getRawAuthority();
        if (authority == null || !String.valueOf(url.getScheme()).matches("(?i)https?")) {
            throw invalid(field, "must start with http:// or https:// and a host");
        }
        if (authority.contains("@")) {
            throw invalid(field, "must not hold a user name or password: give them in target.auth");
        }
        if (!authority.matches("([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?") || url.getPort() > 0xFFFF) {
            throw invalid(field, "has no valid host and port");
        }
        // No escaping keeps a value of ".." from climbing the path, since servers decode it first.
        if (DOT_SEGMENT.matcher(url.getRawPath()).find()) {
            throw invalid(field, "must not have '.' or '..' as a segment of its path");
        }
        return url;
    }

    /** Whom a URL template reaches: its scheme, host and port, or all of it when a value can change those. */
    static String origin(String template) {
        return fixedOrigin(template).orElse(template);
    }

    /** The scheme, host and port of a URL template, unless a value can change those. */
    static Optional<String> fixedOrigin(String template) {
        Matcher fixed = FIXED_ORIGIN.matcher(template);
        return fixed.matches() ? Optional.of(fixed.group(1).toLowerCase(Locale.ROOT)) : Optional.empty();
    }

    /** The path, query and fragment. */
    static String afterHost(String url) {
        return url.replaceFirst("^[^/]*//[^/?#]*", "");
    }

    private static BelfryException invalid(String field, String complaint) {
        return new BelfryException(Reason.INVALID, field + " " + complaint);
    }
}
