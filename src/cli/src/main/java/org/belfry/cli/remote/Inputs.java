package org.belfry.cli.remote;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.belfry.cli.home.Failure;
import org.belfry.internal.event.Json;

/** The files that a command is given, where "-" is standard input. */
public final class Inputs {
    private static final Path STANDARD_INPUT = Path.of("-");
    private static final int LARGEST_DOCUMENT = 64 << 20;

    private Inputs() {}

    public static String nameOf(Path file) {
        return file.equals(STANDARD_INPUT) ? "standard input" : file.toString();
    }

    /** Its size, or -1 for a pipe. Fails for what cannot be read. */
    public static long sizeOf(Path file) throws IOException {
        if (file.equals(STANDARD_INPUT)) {
            return -1;
        }
        file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
        if (Files.isDirectory(file)) {
            throw new Failure(file + " is a directory");
        }
        return Files.isRegularFile(file) ? Files.size(file) : -1;
    }

    /** The whole of a document, undecoded. */
    public static byte[] bytes(Path file) {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(LARGEST_DOCUMENT + 1);
            if (bytes.length > LARGEST_DOCUMENT) {
                throw new Failure(nameOf(file) + " is larger than " + (LARGEST_DOCUMENT >> 20) + " MiB");
            }
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A document that is one JSON object, in any Unicode encoding. */
    public static ObjectNode object(Path file) {
        try {
            JsonNode json = Json.MAPPER
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(bytes(file));
            if (json instanceof ObjectNode object) {
                return object;
            }
            throw new Failure(nameOf(file) + " must hold one JSON object");
        } catch (JsonProcessingException e) {
            // Jackson's own message may quote a secret.
            throw new Failure(
                    nameOf(file) + ": line " + e.getLocation().getLineNr() + ", column "
                            + e.getLocation().getColumnNr() + ": not valid JSON in UTF-8",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Not a channel's stream, which cannot tell how much a named pipe holds. */
    public static InputStream open(Path file) throws IOException {
        sizeOf(file);
        return file.equals(STANDARD_INPUT) ? System.in : new FileInputStream(file.toFile());
    }
}
