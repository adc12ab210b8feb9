package org.belfry.cli.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.stream.Collectors;
import org.belfry.internal.event.Json;

/** Formats and escapes text for a terminal. */
public final class Text {
    private Text() {}

    /**
     * Escapes what a terminal would interpret and not show: controls, line breaks and changes of writing direction.
     * The escapes are JSON's, so compact JSON keeps its meaning.
     */
    public static String safe(String text) {
        if (text.codePoints().noneMatch(Text::isControl)) {
            return text;
        }
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '\n' -> safe.append("\\n");
                case '\r' -> safe.append("\\r");
                case '\t' -> safe.append("\\t");
                default -> safe.append(isControl(c) ? String.format("\\u%04x", c) : Character.toString(c));
            }
        });
        return safe.toString();
    }

    /** A value as a person would write it: no quotes, a list with commas, and nothing for null. */
    public static String of(JsonNode value) {
        if (value.isArray() && value.valueStream().allMatch(JsonNode::isValueNode)) {
            return value.valueStream().map(Text::of).collect(Collectors.joining(", "));
        }
        return value.isContainerNode() ? Json.write(value) : value.isNull() ? "" : value.asText();
    }

    /** An ISO 8601 time without its fraction of a second. */
    public static String time(JsonNode value) {
        return of(value).replaceFirst("\\.\\d+", "");
    }

    /** Such as "1 event" and "2,000 events". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** At most so many characters, the last of which shows a cut. */
    public static String clip(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
    }

    /** About how many columns of a terminal the text takes. */
    static int width(String text) {
        return text.codePoints().map(Text::width).sum();
    }

    private static int width(int c) {
        if (c < 0x300) {
            return 1;
        }
        int type = Character.getType(c);
        if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
            return 0;
        }
        boolean wide = Character.isIdeographic(c)
                || (c >= 0x3000 && c <= 0x33FF) // CJK punctuation and kana
                || (c >= 0xAC00 && c <= 0xD7A3) // Hangul
                || (c >= 0xFF01 && c <= 0xFF60) // Full-width forms
                || (c >= 0x1F300 && c <= 0x1FAFF); // Emoji
        return wide ? 2 : 1;
    }

    private static boolean isControl(int c) {
        return Character.isISOControl(c)
                || (c >= 0x2028 && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069)
                || c == 0x061C
                || c == 0x200E
                || c == 0x200F;
    }
}
