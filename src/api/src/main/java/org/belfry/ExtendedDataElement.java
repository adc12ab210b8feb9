package org.belfry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** A named, typed value as CBE defines it, which may have children. Values are held as text. Immutable. */
public final class ExtendedDataElement extends EventPart {
    private static final long serialVersionUID = 1L;

    ExtendedDataElement(JsonNode node) {
        super((ObjectNode) node);
    }

    /** An element of any CBE type, such as {@code intArray}, or {@code noValue} for one that only has children. */
    public static ExtendedDataElement of(String name, String type, List<String> values) {
        ObjectNode node = Json.object().put("name", name).put("type", type);
        values.forEach(value -> node.withArrayProperty("values").add(value));
        return new ExtendedDataElement(node);
    }

    /** An element of the type {@code string}. */
    public static ExtendedDataElement of(String name, String value) {
        return of(name, "string", List.of(value));
    }

    /** An element of the type {@code int}. */
    public static ExtendedDataElement of(String name, int value) {
        return of(name, "int", List.of(Integer.toString(value)));
    }

    /** An element of the type {@code long}. */
    public static ExtendedDataElement of(String name, long value) {
        return of(name, "long", List.of(Long.toString(value)));
    }

    /** An element of the type {@code double}. */
    public static ExtendedDataElement of(String name, double value) {
        return of(name, "double", List.of(Double.toString(value).replace("Infinity", "INF")));
    }

    /** An element of the type {@code boolean}. */
    public static ExtendedDataElement of(String name, boolean value) {
        return of(name, "boolean", List.of(Boolean.toString(value)));
    }

    /** An element of the type {@code dateTime}. */
    public static ExtendedDataElement of(String name, Instant value) {
        return of(name, "dateTime", List.of(value.toString()));
    }

    /** An element of the type {@code hexBinary}. */
    public static ExtendedDataElement of(String name, byte[] value) {
        String hex = HexFormat.of().withUpperCase().formatHex(value);
        return new ExtendedDataElement(of(name, "hexBinary", List.of()).changed("hexValue", hex));
    }

    /** A copy with these children in place of its own. */
    public ExtendedDataElement withChildren(ExtendedDataElement... children) {
        ObjectNode copy = changed("children", null);
        for (ExtendedDataElement child : children) {
            ArrayNode array = copy.withArrayProperty("children");
            array.add(child.node);
        }
        return new ExtendedDataElement(copy);
    }

    /** The element's name. */
    public @Nullable String getName() {
        return text("name");
    }

    /** The CBE type, such as {@code string} or {@code intArray}. */
    public @Nullable String getType() {
        return text("type");
    }

    /** The first value, which is the only one unless the type is an array. */
    public @Nullable String getValue() {
        return node.path("values").path(0).textValue();
    }

    /** All values, as text; empty if there are none. */
    public List<String> getValues() {
        return list(node.path("values"), JsonNode::asText);
    }

    /** The value of a {@code hexBinary} element. */
    public @Nullable String getHexValue() {
        return text("hexValue");
    }

    /** The nested elements; empty if there are none. */
    public List<ExtendedDataElement> getChildren() {
        return list(node.path("children"), ExtendedDataElement::new);
    }
}
