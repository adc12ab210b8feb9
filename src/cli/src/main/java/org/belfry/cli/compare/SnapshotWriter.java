package org.belfry.cli.compare;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.belfry.cli.home.PrivateFiles;
import org.belfry.internal.event.Json;

/** Writes the file that {@link Snapshot} reads. It is renamed into place when it is complete. */
final class SnapshotWriter implements Closeable {
    private final Path file;
    private final Path draft;
    private final Writer out;
    private long count;

    SnapshotWriter(Path file, String owner, Instant takenAt) throws IOException {
        this.file = file;
        draft = PrivateFiles.draftOf(file);
        draft.toFile().deleteOnExit();
        out = Files.newBufferedWriter(draft);
        line(Json.object()
                .put("belfrySnapshot", Snapshot.FORMAT)
                .put("owner", owner)
                .put("takenAt", takenAt.toString()));
    }

    void add(String path, JsonNode value) {
        line(Json.object().put("path", path).set("value", value));
        count++;
    }

    /** Returns how many items the snapshot holds. */
    long finish() throws IOException {
        line(Json.object().put("count", count));
        out.close();
        PrivateFiles.publish(draft, file);
        return count;
    }

    @Override
    public void close() throws IOException {
        try (out) {
            Files.deleteIfExists(draft);
        }
    }

    private void line(JsonNode json) {
        try {
            out.append(Json.write(json)).append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
