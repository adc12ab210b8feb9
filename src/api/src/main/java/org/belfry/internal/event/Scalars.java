package org.belfry.internal.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The canonical form of each kind of scalar field. Null means that the field counts as absent. */
final class Scalars {
    private static final int MAX_KEY_LENGTH = 256;
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[+-]?\\d{1,30}(\\.0{1,30})?");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private Scalars() {}

    static JsonNode text(JsonNode value, Place place) {
        if (value.isTextual()) {
            return value;
        }
        if (value.isNumber() || value.isBoolean()) {
            return TextNode.valueOf(value.asText());
        }
        throw place.refuse("must be a string, not " + describe(value));
    }

    static @Nullable JsonNode key(JsonNode value, Place place) {
        JsonNode key = text(value, place);
        String text = key.asText();
        if (text.length() > MAX_KEY_LENGTH) {
            throw place.refuse("has " + text.length() + " characters, and the limit is " + MAX_KEY_LENGTH);
        }
        for (int i = 0; i < text.length(); i++) {
            if (Character.isISOControl(text.charAt(i)) || Json.isLoneSurrogate(text, i)) {
                throw place.refuse(String.format(
                        "cannot hold control characters or lone surrogates, but has U+%04X", (int) text.charAt(i)));
            }
        }
        return text.isBlank() ? null : key;
    }

    static JsonNode ids(JsonNode value, Place place) {
        StringJoiner ids = new StringJoiner(" ");
        if (value.isArray()) {
            for (JsonNode item : value) {
                String id = text(item, place).asText();
                if (SPACES.matcher(id).find()) {
                    throw place.refuse("cannot name " + Spelling.quote(id) + ", because spaces separate its ids");
                }
                addId(ids, id, place);
            }
        } else {
            SPACES.splitAsStream(text(value, place).asText()).forEach(id -> addId(ids, id, place));
        }
        return TextNode.valueOf(ids.toString());
    }

    private static void addId(StringJoiner ids, String id, Place place) {
        if (key(TextNode.valueOf(id), place) != null) {
            ids.add(id);
        }
    }

    static JsonNode type(JsonNode value, Place place) {
        JsonNode type = text(value, place);
        String name = type.asText();
        if (name.isEmpty() || Schema.DATA_TYPES.contains(name)) {
            return type;
        }
        String nearest = Spelling.nearest(name, Schema.DATA_TYPES);
        if (!nearest.equalsIgnoreCase(name.strip())) {
            throw place.refuse("cannot be " + describe(type) + "; " + Spelling.advice(name, Schema.DATA_TYPES));
        }
        place.warn(describe(type) + " was read as '" + nearest + "'");
        return TextNode.valueOf(nearest);
    }

    static @Nullable JsonNode integer(JsonNode value, long max, Place place) {
        if (value.isInt() && value.intValue() >= 0 && value.intValue() <= max) {
            return value;
        }
        if (isBlank(value, place)) {
            return null;
        }
        String text = value.asText().strip();
        if (WHOLE_NUMBER.matcher(text).matches()) {
            BigDecimal number = new BigDecimal(text);
            if (number.signum() >= 0 && number.compareTo(BigDecimal.valueOf(max)) <= 0) {
                return number(number.longValue());
            }
        }
        throw place.refuse("must be a whole number from 0 to " + max + ", not " + describe(value));
    }

    /** The node that parsing this number would give. */
    static JsonNode number(long value) {
        return value == (int) value ? IntNode.valueOf((int) value) : LongNode.valueOf(value);
    }

    static @Nullable JsonNode time(JsonNode value, Place place) {
        if (isBlank(value, place)) {
            return null;
        }
        Instant time = value.isTextual() ? Times.parse(value.asText()) : null;
        if (time == null) {
            throw place.refuse(
                    "must be a time in the years 1 to 9999, written like 2024-01-31T09:30:00Z, not " + describe(value));
        }
        if (Times.lacksZone(value.asText())) {
            place.warn("has no time zone, so UTC was assumed");
        }
        return TextNode.valueOf(time.toString());
    }

    private static boolean isBlank(JsonNode value, Place place) {
        boolean blank = value.isTextual() && value.asText().isBlank();
        if (blank) {
            place.warn("is empty, so it counts as absent");
        }
        return blank;
    }

    static String describe(JsonNode value) {
        if (value.isContainerNode()) {
            return "an " + value.getNodeType().name().toLowerCase(Locale.ROOT);
        }
        return value.isNull() ? "null" : Spelling.quote(value.asText());
    }
}
