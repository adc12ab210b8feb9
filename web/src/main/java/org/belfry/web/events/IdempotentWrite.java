package org.belfry.web.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.belfry.service.events.change.IdempotencyKeys;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.platform.text.Ids;
import org.jspecify.annotations.Nullable;

/** One request that writes events. With an {@code Idempotency-Key}, a repeat gets the first answer. */
final class IdempotentWrite {
    private static final int UNPROCESSABLE = 422;

    private final IdempotencyKeys keys;
    private final String owner;
    private final @Nullable String key;
    private final MessageDigest request = Ids.sha256();
    private InputStream body = InputStream.nullInputStream();

    /** {@code operation} and {@code arguments} tell this request from others, with its query and conditions. */
    IdempotentWrite(
            IdempotencyKeys keys, String owner, HttpHeaders http, UriInfo uri, String operation, Object... arguments) {
        this.keys = keys;
        this.owner = owner;
        String header = http.getHeaderString("Idempotency-Key");
        // The draft standard quotes the key, and most clients do not.
        key = header == null ? null : header.strip().replaceFirst("^\"(.*)\"$", "$1");
        if (key != null) {
            Map<String, List<String>> headers = new TreeMap<>();
            http.getRequestHeaders().forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
            headers.keySet().removeIf(name -> !name.matches("ce-.*|if-(none-)?match"));
            request.update(
                    Documents.write(List.of(operation, arguments, new TreeMap<>(uri.getQueryParameters()), headers))
                            .getBytes(UTF_8));
        }
    }

    /** The body, which from now on also tells this request from others. */
    InputStream including(InputStream sent) {
        if (key == null) {
            return sent;
        }
        body = new DigestInputStream(sent, request) {
            /** A reader may close it before the end. */
            @Override
            public void close() {}
        };
        return body;
    }

    /** Runs a write of one transaction. */
    <T> T once(Class<T> answer, Supplier<T> write) {
        return run(answer, write, (given, work) -> keys.once(owner, given, work));
    }

    /** Runs a write of many transactions. */
    <T> T onceFinished(Class<T> answer, Supplier<T> write) {
        return run(answer, write, (given, work) -> keys.onceFinished(owner, given, work));
    }

    private <T> T run(
            Class<T> answer, Supplier<T> write, BiFunction<IdempotencyKeys.Key, Supplier<String>, String> once) {
        if (key == null) {
            return write.get();
        }
        try {
            body.transferTo(OutputStream.nullOutputStream());
            IdempotencyKeys.Key given =
                    new IdempotencyKeys.Key(key, HexFormat.of().formatHex(request.digest()));
            return Documents.read(once.apply(given, () -> Documents.write(write.get())), answer);
        } catch (IdempotencyKeys.KeyReused e) {
            throw new ClientErrorException(e.getMessage(), UNPROCESSABLE, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
