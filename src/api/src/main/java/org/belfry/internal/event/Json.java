package org.belfry.internal.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/** Belfry's JSON configuration: numbers stay exact, and a key given twice is an error. */
public final class Json {
    /** The most digits that a number may have, and the greatest size of its exponent. */
    public static final int MAX_DIGITS = 1000;

    /** Also reads and writes {@code java.time} values and {@code Optional}. Never reconfigure it. */
    public static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    // Keys are users' data: interning them only costs time.
                    .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                    .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNumberLength(MAX_DIGITS + 20)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .addModule(JdkTypes.module())
            .build();

    private static final ObjectReader WHOLE_TEXT = MAPPER.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final Comparator<JsonNode> BY_VALUE =
            (a, b) -> a.isNumber() && b.isNumber() ? a.decimalValue().compareTo(b.decimalValue()) : a.equals(b) ? 0 : 1;

    private Json() {}

    /** A new, empty object. */
    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** The one JSON value in the text, or a refusal that gives the line and column. */
    public static JsonNode parse(String text) {
        try {
            JsonNode value = WHOLE_TEXT.readTree(text);
            if (value == null || value.isMissingNode()) {
                throw new BelfryException(Reason.INVALID, "expected JSON, but the text is empty");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw refusal(e);
        } catch (NumberFormatException e) {
            throw new BelfryException(Reason.INVALID, "a number's exponent is past the limit of " + MAX_DIGITS, e);
        }
    }

    /** Jackson's error in a user's terms, without its advice on which Java feature to enable. */
    public static BelfryException refusal(JsonProcessingException e) {
        String problem = String.valueOf(e.getOriginalMessage())
                .replaceAll("\\[Source: [^;]*; ([^\\]]*)]", "$1")
                .replaceAll("(?s)(: enable `| \\(not recognized as one since| for `ObjectNode`| \\(bound as).*", "")
                .replaceAll("^Non-standard token ('[^']*')$", "JSON has no number $1; write null or a string")
                .replaceAll("^Unexpected character \\('}'.*double-quote to start.*", "a comma stands before '}'")
                .replaceAll(
                        "^Unexpected character \\(']'.*expected a (valid )?value.*",
                        "a value is missing before ']', or a comma is extra")
                .replaceAll(", from `[^`]*`", "")
                .replaceAll("\\p{Cntrl}", " ");
        JsonLocation at = e.getLocation();
        String where = at == null ? "" : "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": ";
        return new BelfryException(Reason.INVALID, where + "not valid JSON: " + problem, e);
    }

    /** Compact JSON text that any UTF-8 store can hold: NUL and lone surrogates are escaped. */
    public static String write(JsonNode value) {
        try {
            return escapeLoneSurrogates(MAPPER.writeValueAsString(value));
        } catch (JsonProcessingException e) {
            throw new BelfryException(Reason.INVALID, "cannot be written as JSON: " + e.getOriginalMessage(), e);
        }
    }

    /** Equality that ignores the order of keys and the spelling of numbers. */
    public static boolean same(JsonNode a, JsonNode b) {
        return a.equals(BY_VALUE, b);
    }

    /** The result of an RFC 7386 merge patch. It shares with the target the parts that the patch does not name. */
    public static JsonNode merge(JsonNode target, JsonNode patch) {
        if (!patch.isObject()) {
            return patch.deepCopy();
        }
        ObjectNode result = object();
        if (target instanceof ObjectNode fields) {
            result.setAll(fields);
        }
        for (Map.Entry<String, JsonNode> field : patch.properties()) {
            if (field.getValue().isNull()) {
                result.remove(field.getKey());
            } else {
                result.set(field.getKey(), merge(result.path(field.getKey()), field.getValue()));
            }
        }
        return result;
    }

    /** Whether the char at this index is half of a surrogate pair whose other half is missing. */
    public static boolean isLoneSurrogate(String text, int index) {
        char c = text.charAt(index);
        if (Character.isHighSurrogate(c)) {
            return index + 1 == text.length() || !Character.isLowSurrogate(text.charAt(index + 1));
        }
        return Character.isLowSurrogate(c) && (index == 0 || !Character.isHighSurrogate(text.charAt(index - 1)));
    }

    private static String escapeLoneSurrogates(String json) {
        StringBuilder out = null;
        int copied = 0;
        for (int i = 0; i < json.length(); i++) {
            if (Character.isSurrogate(json.charAt(i)) && isLoneSurrogate(json, i)) {
                out = out == null ? new StringBuilder() : out;
                out.append(json, copied, i).append("\\u").append(Integer.toHexString(json.charAt(i)));
                copied = i + 1;
            }
        }
        return out == null ? json : out.append(json, copied, json.length()).toString();
    }
}
