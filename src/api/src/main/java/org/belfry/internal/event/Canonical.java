package org.belfry.internal.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Checks a tree against the {@link Schema} and gives its one canonical form: fields in schema order, each of its own
 * JSON type, times in UTC, and no nulls or empty arrays outside {@code data}. The input is not changed; the result
 * shares its {@code data}.
 */
final class Canonical {
    private static final Pattern CLOUD_EVENT_NAME = Pattern.compile("[a-z0-9]+|data_base64");
    private static final List<String> HELD_ELSEWHERE = List.of("specversion", "type", "data", "belfryevent");

    private Canonical() {}

    static ObjectNode event(JsonNode input, Origin origin) {
        Place root = Place.root(origin, input);
        ObjectNode event = object(input, Schema.EVENT, root);
        if (event.size() == (event.has("revision") ? 1 : 0)) {
            throw root.refuse("has no fields; give at least one, such as msg or extensionName");
        }
        return event;
    }

    static ObjectNode object(JsonNode input, Shape shape, Place place) {
        if (!input.isObject()) {
            throw place.refuse("must be a JSON object, not " + Scalars.describe(input));
        }
        for (Map.Entry<String, JsonNode> given : input.properties()) {
            if (shape.field(given.getKey()) == null) {
                throw place.unknown(input, given.getKey(), shape.names());
            }
        }
        ObjectNode result = Json.object();
        for (Field field : shape.fields()) {
            JsonNode given = input.get(field.name());
            if (given != null && !given.isNull()) {
                Place at = place.field(input, field.name());
                JsonNode value = field.repeated() ? array(given, field, shape, at) : value(given, field, shape, at);
                if (value != null) {
                    result.set(field.name(), value);
                }
            }
        }
        return result;
    }

    private static @Nullable JsonNode array(JsonNode input, Field field, Shape owner, Place place) {
        ArrayNode result = Json.MAPPER.createArrayNode();
        if (input.isArray()) {
            for (int i = 0; i < input.size(); i++) {
                result.add(value(input.get(i), field, owner, place.item(i)));
            }
        } else {
            result.add(value(input, field, owner, place));
        }
        return result.isEmpty() ? null : result;
    }

    private static @Nullable JsonNode value(JsonNode input, Field field, Shape owner, Place place) {
        return switch (field.kind()) {
            case TEXT -> Scalars.text(input, place);
            case KEY -> Scalars.key(input, place);
            case IDS -> Scalars.ids(input, place);
            case TYPE -> Scalars.type(input, place);
            case INTEGER -> Scalars.integer(input, field.max(), place);
            case TIME -> Scalars.time(input, place);
            case OBJECT -> object(input, field.shape(), place);
            case DATA -> data(input, place);
            case CLOUD_EVENT -> cloudEvent(input, place);
            case FOREIGN -> ForeignElements.outermost(input, owner, place);
            case CONTENT -> input.isObject() ? ForeignElements.element(input, place) : Scalars.text(input, place);
        };
    }

    /** A number such as 1e999999999 is short to write, but whoever compares or prints it needs gigabytes. */
    private static JsonNode data(JsonNode value, Place place) {
        if (value.isContainerNode()) {
            value.fieldNames().forEachRemaining(key -> checkKey(key, place));
            for (JsonNode child : value) {
                data(child, place);
            }
        } else if (value.isBigDecimal() || value.isBigInteger()) {
            BigDecimal number = value.decimalValue();
            long exponent = (long) number.precision() - number.scale() - 1;
            if (number.precision() > Json.MAX_DIGITS || Math.abs(exponent) > Json.MAX_DIGITS) {
                throw place.refuse("holds a number past the limit of " + Json.MAX_DIGITS
                        + " for its digits or its exponent; send it as a string");
            }
        }
        return value;
    }

    /** Jackson writes such a key but refuses to read it, so the event could be stored and never loaded. */
    private static void checkKey(String key, Place place) {
        for (int i = 0; i < key.length(); i++) {
            if (Json.isLoneSurrogate(key, i)) {
                throw place.refuse("has half of a surrogate pair in the key " + Spelling.quote(key));
            }
        }
    }

    private static JsonNode cloudEvent(JsonNode input, Place place) {
        if (!input.isObject()) {
            throw place.refuse("must be a JSON object, not " + Scalars.describe(input));
        }
        ObjectNode result = Json.object();
        for (Map.Entry<String, JsonNode> attribute : input.properties()) {
            String name = attribute.getKey();
            if (!CLOUD_EVENT_NAME.matcher(name).matches() || HELD_ELSEWHERE.contains(name)) {
                throw place.refuse("cannot have the attribute " + Spelling.quote(name)
                        + ": a name is lower-case letters and digits, and none of " + HELD_ELSEWHERE);
            }
            if (attribute.getValue().isContainerNode()) {
                throw place.field(input, name).refuse("must be a string, a number or a boolean");
            }
            if (!attribute.getValue().isNull()) {
                result.set(name, data(attribute.getValue(), place.field(input, name)));
            }
        }
        for (String required : List.of("id", "source")) {
            if (!result.path(required).isTextual()
                    || result.path(required).asText().isEmpty()) {
                throw place.refuse("needs the attribute '" + required + "', a string that is not empty");
            }
        }
        return result;
    }
}
