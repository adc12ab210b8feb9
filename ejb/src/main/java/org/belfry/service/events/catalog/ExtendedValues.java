package org.belfry.service.events.catalog;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** Shows an extended data element as the JSON value that its type says it is, so that one rule serves it and data. */
final class ExtendedValues {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,999}(\\.\\d{0,999})?|\\.\\d{1,999})([eE][+-]?\\d{1,3})?");

    private ExtendedValues() {}

    static JsonNode of(JsonNode element) {
        String type = element.path("type").asText();
        ArrayNode values = Json.MAPPER.createArrayNode();
        element.path("values").forEach(value -> values.add(typed(value, type.replace("Array", ""))));
        if (type.endsWith("Array") || values.size() > 1) {
            return values;
        }
        if (!values.isEmpty()) {
            return values.get(0);
        }
        return element.has("children") ? Json.object() : element.path("hexValue");
    }

    /** The number that a text spells, if it spells one. */
    static @Nullable BigDecimal number(String text) {
        return NUMBER.matcher(text.strip()).matches() ? new BigDecimal(text.strip()) : null;
    }

    /** A value that is not what its type says stays text, and so breaks a rule that asks for that type. */
    private static JsonNode typed(JsonNode value, String type) {
        String text = value.asText().strip();
        return switch (type) {
            case "byte", "short", "int", "long", "float", "double" -> {
                BigDecimal number = number(text);
                yield number == null ? value : DecimalNode.valueOf(number);
            }
            case "boolean" -> text.matches("true|false|1|0") ? BooleanNode.valueOf(text.matches("true|1")) : value;
            default -> value;
        };
    }
}
