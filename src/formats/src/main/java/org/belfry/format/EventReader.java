package org.belfry.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.belfry.BelfryException;
import org.belfry.CommonBaseEvent;
import org.jspecify.annotations.Nullable;

/**
 * Reads events in any format. The content type picks the format; with none, or a generic one, the content does.
 * Whatever is wrong with the input is a {@link BelfryException} that gives its line. Safe to share between threads.
 * Streams are left open.
 */
public final class EventReader {
    private final Limits limits;

    public EventReader(Limits limits) {
        this.limits = limits;
    }

    /**
     * Reads all the events of a request.
     *
     * @param headers the request's headers by lower-case name, which may make it a CloudEvent in binary mode
     * @param freshIds whether events that have an id get a new one
     */
    public Batch read(InputStream body, @Nullable String contentType, Map<String, String> headers, boolean freshIds) {
        String length = headers.getOrDefault("content-length", "");
        if (length.matches("\\d{1,18}") && Long.parseLong(length) > limits.requestSize()) {
            throw Limit.REQUEST_SIZE.exceeded("", limits.requestSize());
        }
        Request request = new Request(limits);
        Body bytes = new Body(body, limits.requestSize());
        ReadContext context = new ReadContext(limits, freshIds, (event, draft) -> {
            request.add(event, draft);
            bytes.measureIfLarge();
        });
        MediaType type = MediaType.parse(contentType);
        try {
            if (BinaryCloudEvent.isOne(type, headers)) {
                BinaryCloudEvent.read(bytes, contentType, headers, context);
            } else {
                Format.of(type).read(decode(bytes, type, context), context);
            }
        } catch (IOException e) {
            throw Body.unreadable(e);
        }
        return request.batch(context);
    }

    /** Reads all the events of a text that is already decoded, whatever encoding it declares. */
    public Batch read(String text, @Nullable String contentType, Map<String, String> headers, boolean freshIds) {
        if (Limit.bytes(text) > limits.requestSize()) {
            throw Limit.REQUEST_SIZE.exceeded("", limits.requestSize());
        }
        MediaType type = MediaType.parse(contentType);
        if (BinaryCloudEvent.isOne(type, headers)) {
            String charset = type.charset();
            byte[] body = text.getBytes(charset == null ? UTF_8 : Encodings.named(charset));
            return read(new ByteArrayInputStream(body), contentType, headers, freshIds);
        }
        Request request = new Request(limits);
        ReadContext context = new ReadContext(limits, freshIds, request::add);
        try {
            Format.of(type).read(new StringReader(text), context);
        } catch (IOException e) {
            throw Body.unreadable(e);
        }
        return request.batch(context);
    }

    /**
     * Reads a file or pipe of any length in bounded memory, and hands over each event as soon as it is whole. Only the
     * limits on one event apply, and ids are not compared.
     *
     * @return the warnings
     */
    public List<String> stream(
            InputStream in, @Nullable String contentType, boolean freshIds, Consumer<CommonBaseEvent> events)
            throws IOException {
        ReadContext context = new ReadContext(limits, freshIds, (event, draft) -> events.accept(event));
        MediaType type = MediaType.parse(contentType);
        Format.of(type).read(decode(in, type, context), context);
        return context.warnings().list();
    }

    private static Reader decode(InputStream body, MediaType type, ReadContext context) throws IOException {
        BufferedInputStream in = new BufferedInputStream(body, 2048);
        Charset charset = Encodings.detect(in, type.charset(), context.warnings()::add);
        return new Decoder(in, charset);
    }
}
