package org.belfry.service.delivery.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.net.URLEncoder;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.IntPredicate;

/** Where a template's values land, and so how they are written to stay text there. */
public enum Escaping {
    /** Inside a JSON string. */
    JSON,
    /** In XML or HTML content or an attribute. */
    XML,
    /** A name or value of a form. */
    FORM,
    /** One component of a URL. */
    URL,
    /** In an HTTP header: what is not printable ASCII, and the percent sign, are percent-encoded. */
    HEADER,
    /** Plain text, or one argument of a process. */
    NONE;

    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    /** The escaping for a body of this media type. */
    public static Escaping forContentType(String contentType) {
        String type = contentType.split(";", -1)[0].strip().toLowerCase(Locale.ROOT);
        if (type.contains("json")) {
            return JSON;
        }
        if (type.endsWith("xml") || type.endsWith("html")) {
            return XML;
        }
        return type.equals("application/x-www-form-urlencoded") ? FORM : NONE;
    }

    public String apply(String value) {
        return switch (this) {
            case JSON -> new String(JsonStringEncoder.getInstance().quoteAsString(value));
            case XML -> xml(value);
            case FORM -> URLEncoder.encode(value, UTF_8);
            case URL -> percentEncode(value, c -> Character.isLetterOrDigit(c) || "-._~".indexOf(c) >= 0);
            case HEADER -> percentEncode(value, c -> c != '%');
            case NONE -> value;
        };
    }

    /** Encodes all but the printable ASCII characters that {@code kept} accepts. */
    public static String percentEncode(String value, IntPredicate kept) {
        StringBuilder out = new StringBuilder(value.length());
        for (byte b : value.getBytes(UTF_8)) {
            if (b >= ' ' && b <= '~' && kept.test(b)) {
                out.append((char) b);
            } else {
                out.append('%').append(HEX.toHexDigits(b));
            }
        }
        return out.toString();
    }

    private static String xml(String value) {
        StringBuilder out = new StringBuilder(value.length());
        value.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                // A parser would turn literal white space in an attribute into spaces.
                case '"', '\'', '\t', '\n', '\r' -> out.append("&#").append(c).append(';');
                default -> out.appendCodePoint(isLegalInXml(c) ? c : 0xFFFD);
            }
        });
        return out.toString();
    }

    private static boolean isLegalInXml(int c) {
        return (c >= ' ' && c < 0xD800) || (c > 0xDFFF && c < 0xFFFE) || c > 0xFFFF;
    }
}
