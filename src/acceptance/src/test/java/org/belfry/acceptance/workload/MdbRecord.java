package org.belfry.acceptance.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Unchecked;

/** Reads the file to which a port's MDBs, on any node, append what they receive. */
final class MdbRecord {
    private final Path file;
    private final List<Arrival> arrivals = new ArrayList<>();
    private long read;

    /** Leaves out what the file has now. */
    MdbRecord(Path file) {
        this.file = file;
        read = file.toFile().length();
    }

    synchronized List<Arrival> arrivals() {
        if (file.toFile().length() > read) {
            String text = Unchecked.get(this::readOn);
            String whole = text.substring(0, text.lastIndexOf('\n') + 1);
            read += whole.getBytes(StandardCharsets.UTF_8).length;
            // A line that a kill cut short was not acknowledged, and does not count.
            whole.lines().filter(line -> line.endsWith("\t")).forEach(this::add);
        }
        return List.copyOf(arrivals);
    }

    private String readOn() throws Exception {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(read);
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private void add(String line) {
        String[] parts = line.split(" ", 3);
        Instant time = Instant.ofEpochMilli(Long.parseLong(parts[0]));
        Arrival.Kind kind = parts[1].equals("+") ? Arrival.Kind.ACCEPTED : Arrival.Kind.REFUSED;
        JsonNode message = Json.parse(parts[2]);
        (message.isArray() ? message.valueStream() : Stream.of(message))
                .forEach(notification -> arrivals.add(new Arrival(time, kind, notification)));
    }
}
