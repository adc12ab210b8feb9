package org.belfry.service.delivery.webhook;

import java.net.URI;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.delivery.sender.TargetFields;
import org.belfry.service.delivery.template.Escaping;
import org.belfry.service.delivery.template.TextTemplate;
import org.jspecify.annotations.Nullable;

/**
 * A webhook's URL. A request for {@code /hosts/{{event.data.host}}} must never go to {@code /hosts/}, where it would
 * apply to every host. To tell such a segment from one that the template leaves empty, a second template marks where
 * the tags stand.
 */
final class UrlTemplate {
    private static final String VALUE = "\uE000";
    private static final String BLOCK = "\uE001";
    private static final Pattern BEFORE_VALUE = Pattern.compile("(?<=[/}.])(?=\\{\\{(?!~?\\s*(?:[#^/!]|else\\b)))");
    private static final Pattern BEFORE_BLOCK = Pattern.compile("(?<=/)(?=\\{\\{~?[#^])");
    private static final Pattern MARKS = Pattern.compile("[" + VALUE + BLOCK + "]");
    private static final Pattern NO_NAME = Pattern.compile("(?i)(\\.|%2e){0,2}");

    private final TextTemplate url;
    private final TextTemplate marked;
    private final @Nullable URI constant;

    UrlTemplate(TargetFields target) {
        String text = target.required("url");
        url = target.compile("url", text);
        constant = url.isConstant() ? Urls.parse("target.url", text) : null;
        if (!text.matches("(?is)(https?://|(https?)?\\{\\{)(?![^/]*@[^/}]*(/|$)).*")) {
            throw target.invalid(
                    "url", "must start with http:// or https:// and a host, without user name or password");
        }
        marked = target.compile(
                "url",
                BEFORE_BLOCK
                        .matcher(BEFORE_VALUE.matcher(text).replaceAll(VALUE))
                        .replaceAll(BLOCK));
    }

    URI render(ParsedNotification parsed, String method) {
        if (constant != null) {
            return constant;
        }
        // The scheme, nothing, the host, and then the path.
        String[] parts = parsed.render(marked, Escaping.URL).split("[?#]", 2)[0].split("/", -1);
        for (int i = 3; i < parts.length; i++) {
            // A block may leave the last segment out on purpose, to POST to the collection.
            boolean filledIn = parts[i].contains(VALUE) || (parts[i].contains(BLOCK) && !method.equals("POST"));
            String segment = MARKS.matcher(parts[i]).replaceAll("");
            if (filledIn && NO_NAME.matcher(segment).matches()) {
                throw new BelfryException(
                        Reason.INVALID,
                        "Segment " + (i - 2) + " of the path of target.url is "
                                + (segment.isEmpty() ? "empty" : "'" + segment + "'")
                                + ", so the request was not sent. A REMOVE has no event: use previous, the event before,"
                                + " as in {{default event.data.host previous.data.host}}");
            }
        }
        return Urls.parse("target.url", parsed.render(url, Escaping.URL));
    }
}
