package org.belfry.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.internal.event.Json;
import org.belfry.internal.event.Spelling;
import org.jspecify.annotations.Nullable;

/** A CloudEvent in binary mode: its attributes are {@code ce-} headers and the body is its data. */
final class BinaryCloudEvent {
    private static final String PREFIX = "ce-";
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

    private BinaryCloudEvent() {}

    static boolean isOne(MediaType type, Map<String, String> headers) {
        return !type.isCloudEvents() && headers.containsKey(PREFIX + "specversion");
    }

    static void read(InputStream body, @Nullable String contentType, Map<String, String> headers, ReadContext context)
            throws IOException {
        Draft draft = context.start(0);
        ObjectNode structured = Json.object();
        new TreeMap<>(headers).forEach((header, value) -> {
            if (header.equals("ce-data") || header.equals("ce-data_base64")) {
                throw draft.refuse(0, "the header " + header + " is not allowed: the data is the body");
            }
            if (header.startsWith(PREFIX)) {
                structured.put(header.substring(PREFIX.length()), decode(header, value, draft));
            }
        });
        if (contentType != null && !contentType.isBlank()) {
            structured.put("datacontenttype", contentType);
        }
        byte[] payload = payload(body, draft);
        if (payload.length > 0) {
            putData(structured, payload, MediaType.parse(contentType), draft);
        }
        context.finish(CloudEventReader.toEvent(structured, draft), draft);
    }

    private static byte[] payload(InputStream body, Draft draft) throws IOException {
        ByteArrayOutputStream payload = new ByteArrayOutputStream();
        byte[] chunk = new byte[4096];
        for (int read = body.read(chunk); read >= 0; read = body.read(chunk)) {
            payload.write(chunk, 0, read);
            draft.checkSize(payload.size());
        }
        return payload.toByteArray();
    }

    /** The bytes themselves are kept only when {@code data} alone could not give them back. */
    private static void putData(ObjectNode structured, byte[] payload, MediaType type, Draft draft) {
        JsonNode data = type.isJson()
                ? JsonTrees.embedded(CloudEvents.text(payload, type), "the body", 2, draft)
                : CloudEvents.view(payload, type, unused -> Json.MAPPER.nullNode());
        if (data != null
                && !data.isNull()
                && (type.isJson() || Arrays.equals(data.asText().getBytes(UTF_8), payload))) {
            structured.set("data", data);
        } else {
            structured.put("data_base64", Base64.getEncoder().encodeToString(payload));
        }
    }

    /** Undoes HTTP's quoting and then percent-encoding. A percent sign that starts no escape stands for itself. */
    private static String decode(String header, String value, Draft draft) {
        String text = value.strip();
        if (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
            text = text.substring(1, text.length() - 1).replaceAll("\\\\(.)", "$1");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Matcher escape = ESCAPE.matcher(text);
        int copied = 0;
        while (escape.find()) {
            bytes.writeBytes(text.substring(copied, escape.start()).getBytes(UTF_8));
            bytes.write(HexFormat.fromHexDigits(escape.group(1)));
            copied = escape.end();
        }
        bytes.writeBytes(text.substring(copied).getBytes(UTF_8));
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes.toByteArray()))
                    .toString();
        } catch (CharacterCodingException e) {
            throw draft.refuse(0, "the header " + Spelling.quote(header) + " is not percent-encoded UTF-8");
        }
    }
}
