package org.belfry.cli.compare;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.belfry.cli.home.Failure;
import org.belfry.internal.event.Json;

/**
 * A snapshot file, in JSON lines: a header, a path and a value for each item, and their count. Only the paths are held in
 * memory, and no order is relied on, since a new version may list items in another.
 */
final class Snapshot implements Closeable {
    static final int FORMAT = 1;
    static final String DEFAULT_FILE = "belfry-snapshot.jsonl";

    private record Place(long offset, int length) {}

    private final Map<String, Place> untaken = new LinkedHashMap<>();
    private final String owner;
    private final Instant takenAt;
    private final RandomAccessFile values;

    Snapshot(Path file) throws IOException {
        try (JsonParser parser = Json.MAPPER.createParser(Files.newInputStream(file))) {
            JsonNode head = next(parser);
            int format = head.path("belfrySnapshot").asInt();
            if (format != FORMAT) {
                throw new Failure(file + (format > FORMAT ? " was written by a newer Belfry" : " is not a snapshot"));
            }
            if (parser.currentLocation().getByteOffset() < 0) {
                throw new Failure(file + " is no longer in UTF-8");
            }
            owner = head.path("owner").asText();
            takenAt = Instant.parse(head.path("takenAt").asText());
            if (!index(parser)) {
                throw new Failure(file + " is incomplete: lines are missing");
            }
        } catch (JsonProcessingException | DateTimeParseException e) {
            throw new Failure(file + " is not a snapshot, or is damaged", e);
        }
        values = new RandomAccessFile(file.toFile(), "r");
    }

    String owner() {
        return owner;
    }

    Instant takenAt() {
        return takenAt;
    }

    /** Takes the value at a path. Gives a missing node if there is none, or it was taken before. */
    JsonNode take(String path) {
        Place place = untaken.remove(path);
        if (place == null) {
            return MissingNode.getInstance();
        }
        try {
            byte[] line = new byte[place.length()];
            values.seek(place.offset());
            values.readFully(line);
            return Json.MAPPER.readTree(line).path("value");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> untaken() {
        return List.copyOf(untaken.keySet());
    }

    @Override
    public void close() throws IOException {
        values.close();
    }

    /** Whether as many items were found as the last line counts. */
    private boolean index(JsonParser parser) throws IOException {
        for (long count = 0; ; count++) {
            long start = parser.currentLocation().getByteOffset();
            JsonNode line = next(parser);
            if (!line.has("path")) {
                return line.path("count").asLong(-1) == count;
            }
            untaken.put(line.path("path").asText(), new Place(start, (int)
                    (parser.currentLocation().getByteOffset() - start)));
        }
    }

    private static JsonNode next(JsonParser parser) throws IOException {
        return parser.nextToken() == null ? MissingNode.getInstance() : Json.MAPPER.readTree(parser);
    }
}
