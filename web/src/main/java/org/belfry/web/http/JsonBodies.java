package org.belfry.web.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.MessageBodyWriter;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Documents;
import org.belfry.settings.LimitSettings;

/** Reads and writes records, trees and maps as JSON. A body is JSON whatever its Content-Type, and none means {@code {}}. */
@Provider
@Produces(MediaType.APPLICATION_JSON)
public class JsonBodies implements MessageBodyReader<Object>, MessageBodyWriter<Object> {
    /** A document holds one event at most, and this much besides. */
    private static final int ROOM = 256 << 10;

    private final long largest = LimitSettings.EVENT_SIZE.get() + ROOM;

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType mediaType) {
        return type.isRecord() || JsonNode.class.isAssignableFrom(type);
    }

    @Override
    public Object readFrom(
            Class<Object> type,
            Type generic,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, String> headers,
            InputStream in)
            throws IOException {
        byte[] body = Bodies.read(in, largest, LimitSettings.EVENT_SIZE.key());
        return parse(body.length == 0 ? new byte[] {'{', '}'} : body, type);
    }

    /** Reads one JSON value strictly, or refuses it. */
    public static <T> T parse(byte[] body, Class<T> type) {
        try {
            T document = Documents.MAPPER.readValue(body, type);
            if (document == null) {
                throw new BelfryException(Reason.INVALID, "The body must be one JSON object");
            }
            return document;
        } catch (JsonProcessingException e) {
            throw Documents.refusal(e);
        } catch (IOException e) {
            throw new BelfryException(Reason.INVALID, "The body is not JSON in a Unicode encoding", e);
        }
    }

    @Override
    public boolean isWriteable(Class<?> type, Type generic, Annotation[] annotations, MediaType mediaType) {
        return isReadable(type, generic, annotations, mediaType) || Map.class.isAssignableFrom(type);
    }

    @Override
    public void writeTo(
            Object document,
            Class<?> type,
            Type generic,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, Object> headers,
            OutputStream out)
            throws IOException {
        if (document instanceof Page<?>) {
            // Written piece by piece, as a page can be large.
            Documents.MAPPER.writeValue(new OutputStreamWriter(out, StandardCharsets.UTF_8), document);
        } else {
            out.write(Documents.write(document).getBytes(StandardCharsets.UTF_8));
        }
    }
}
