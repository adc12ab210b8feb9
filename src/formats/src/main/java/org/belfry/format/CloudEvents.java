package org.belfry.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** What reading and writing CloudEvents agree on. */
final class CloudEvents {
    static final String VERSION = "1.0";

    /** The extension that carries, as JSON text, the fields of an event that CloudEvents has no place for. */
    static final String OTHER_FIELDS = "belfryevent";

    /** In a webhook's body, which has the event's id in {@link #OTHER_FIELDS}, the extension that carries those fields. */
    static final String WEBHOOK_FIELDS = "belfryfields";

    /** The extension that sets an event's {@code orderingKey}. */
    static final String PARTITION_KEY = "partitionkey";

    /** The source of an event that did not come as a CloudEvent. */
    static final String OWN_SOURCE = "urn:belfry:events";

    /** The type of an event without an {@code extensionName}. */
    static final String UNNAMED = "CommonBaseEvent";

    private static final Pattern ORDERING_KEY = Pattern.compile("[^\\p{Cc}\\p{Cs}]+");
    private static final int LONGEST_KEY = 256;

    private CloudEvents() {}

    /** The same source and id always give the same event id, which is how a repeat is known. */
    static String eventId(String source, String id) {
        String pair = Json.write(Json.MAPPER.createArrayNode().add(source).add(id));
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(pair.getBytes(UTF_8));
            return "CE" + HexFormat.of().withUpperCase().formatHex(hash, 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The ordering key that these attributes give. A partition key that cannot be one stands as its hash. */
    static @Nullable String orderingKey(JsonNode attributes) {
        String key = attributes.path(PARTITION_KEY).asText("");
        if (key.isBlank()) {
            return null;
        }
        return key.length() <= LONGEST_KEY && ORDERING_KEY.matcher(key).matches() ? key : eventId(PARTITION_KEY, key);
    }

    /** What selectors can see of a payload: its JSON or its text. Null if it is neither. */
    static @Nullable JsonNode view(byte[] payload, MediaType type, Function<String, JsonNode> parser) {
        boolean textual = type.name().startsWith("text/") || type.isXml();
        try {
            if (type.isJson() || (type.isGeneric() && !textual)) {
                JsonNode json = parser.apply(text(payload, type));
                return json.isNull() || !(type.isJson() || json.isContainerNode()) ? null : json;
            }
            return textual ? TextNode.valueOf(text(payload, type)) : null;
        } catch (BelfryException e) {
            if (e.getReason() == Reason.TOO_LARGE) {
                throw e;
            }
            return null;
        }
    }

    static String text(byte[] payload, MediaType type) {
        String charset = type.charset();
        try {
            String text = (charset == null ? UTF_8 : Encodings.named(charset))
                    .newDecoder()
                    .decode(ByteBuffer.wrap(payload))
                    .toString();
            return type.isJson() && text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            throw new BelfryException(
                    Reason.INVALID, "the body is not valid in its encoding; name the right one as the charset", e);
        }
    }
}
