package org.belfry.service.delivery.webhook;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.TraceContext;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.delivery.sender.TargetFields;
import org.belfry.service.delivery.template.Escaping;
import org.belfry.service.delivery.template.TextTemplate;
import org.jspecify.annotations.Nullable;

/** Makes a notification's request, as yet unsigned and without credentials. */
final class RequestTemplate {
    private static final List<String> METHODS = List.of("POST", "PUT", "PATCH", "DELETE", "GET");
    private static final Pattern HEADER_NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
    private static final Pattern RESERVED_HEADER = Pattern.compile(
            "(?i)host|connection|content-length|transfer-encoding|upgrade|expect|webhook-(id|timestamp|signature)");

    private final TextTemplate method;
    private final UrlTemplate url;
    private final Map<String, TextTemplate> headers = new LinkedHashMap<>();
    private final TextTemplate contentType;
    private final @Nullable TextTemplate body;
    private final Function<ParsedNotification, String> formattedBody;

    RequestTemplate(TargetFields target) {
        String methodText = target.text("method").orElse("POST");
        method = target.compile("method", methodText);
        if (method.isConstant()) {
            method(methodText);
        }
        url = new UrlTemplate(target);
        target.object("headers").ifPresent(this::readHeaders);
        body = target.template("template").orElse(null);
        if (body != null && target.text("format").isPresent()) {
            throw target.invalid("format", "and target.template exclude each other");
        }
        BodyFormat format = BodyFormat.read(target);
        formattedBody = format.writer();
        contentType = target.compile("contentType", target.text("contentType").orElse(format.contentType));
    }

    WebhookRequest render(ParsedNotification parsed) {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.put("Content-Type", parsed.render(contentType, Escaping.HEADER));
        all.put("Belfry-Notification-Type", parsed.type());
        all.put("Belfry-Event-Id", Escaping.HEADER.apply(parsed.eventId()));
        all.put("Belfry-Revision", Long.toString(parsed.revision()));
        all.put("Belfry-Order", parsed.order());
        if (parsed.requestId() != null) {
            all.put("X-Request-Id", parsed.requestId());
        }
        TraceContext trace = parsed.trace();
        if (trace != null) {
            all.put("traceparent", trace.parent());
            if (trace.state() != null && headers.keySet().stream().noneMatch("traceparent"::equalsIgnoreCase)) {
                all.put("tracestate", trace.state());
            }
        }
        headers.forEach((name, value) -> all.put(name, parsed.render(value, Escaping.HEADER)));
        // Triple braces skip the escaping, but must not start another header either.
        all.replaceAll((name, value) -> Escaping.percentEncode(value, c -> true));

        String verb = method(parsed.render(method, Escaping.NONE));
        String text = "";
        if (!verb.equals("GET")) {
            text = body == null
                    ? formattedBody.apply(parsed)
                    : parsed.render(body, Escaping.forContentType(all.getOrDefault("Content-Type", "")));
        }
        return new WebhookRequest(verb, url.render(parsed, verb), all, text);
    }

    private void readHeaders(TargetFields given) {
        for (String name : given.names()) {
            if (!HEADER_NAME.matcher(name).matches()) {
                throw given.invalid(name, "is not a valid header name");
            }
            if (RESERVED_HEADER.matcher(name).matches()) {
                throw given.invalid(name, "is set by Belfry and cannot be given");
            }
            given.template(name).ifPresent(value -> headers.put(name, value));
        }
    }

    private static String method(String text) {
        String method = text.strip().toUpperCase(Locale.ROOT);
        if (!METHODS.contains(method)) {
            throw new BelfryException(Reason.INVALID, "target.method must be one of " + String.join(", ", METHODS));
        }
        return method;
    }
}
