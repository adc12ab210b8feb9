package org.belfry.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.belfry.CommonBaseEvent;
import org.jspecify.annotations.Nullable;

/** Writes events in UTF-8, in a form that {@link EventReader} reads back without loss. Streams are left open. */
public enum EventWriter {
    /** Belfry's JSON: an object, or an array of them. */
    JSON(MediaType.JSON),
    /** Belfry's JSON, one event a line. */
    JSON_LINES(MediaType.JSON_LINES),
    /** A {@code CommonBaseEvent} document, or a {@code CommonBaseEvents} one. */
    XML(MediaType.XML),
    /** A structured CloudEvent, or a batch. */
    CLOUD_EVENTS(MediaType.CLOUD_EVENT),
    /** A batch of CloudEvents, even for one event. */
    CLOUD_EVENTS_BATCH(MediaType.CLOUD_EVENT_BATCH);

    private final String type;

    EventWriter(String type) {
        this.type = type;
    }

    /** The writer that an Accept header prefers: JSON if it has no preference, and none if it allows none. */
    public static Optional<EventWriter> forAccept(@Nullable String accept) {
        if (accept == null || accept.isBlank()) {
            return Optional.of(JSON);
        }
        List<MediaType> ranges =
                Arrays.stream(accept.split(",")).map(MediaType::parse).toList();
        EventWriter best = null;
        double bestScore = 0;
        for (EventWriter writer : values()) {
            double score = writer.score(ranges);
            if (score > bestScore) {
                best = writer;
                bestScore = score;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The Content-Type of one event, or of a list. */
    public String contentType(boolean many) {
        return many && this == CLOUD_EVENTS ? CLOUD_EVENTS_BATCH.type : type;
    }

    /** Writes one event. */
    public void write(CommonBaseEvent event, OutputStream out) throws IOException {
        switch (this) {
            case JSON, CLOUD_EVENTS -> put(json(event), out);
            case XML -> put(XmlWriter.DECLARATION + XmlWriter.root(event), out);
            case JSON_LINES, CLOUD_EVENTS_BATCH -> write(List.of(event), out);
        }
    }

    /** Writes a list of events, which may be empty. */
    public void write(List<CommonBaseEvent> events, OutputStream out) throws IOException {
        if (this == XML) {
            put(XmlWriter.DECLARATION + XmlWriter.LIST_START, out);
            for (CommonBaseEvent event : events) {
                put(XmlWriter.listed(event), out);
            }
            put(XmlWriter.LIST_END, out);
        } else if (this == JSON_LINES) {
            for (CommonBaseEvent event : events) {
                put(json(event) + "\n", out);
            }
        } else {
            put("[", out);
            String separator = "";
            for (CommonBaseEvent event : events) {
                put(separator + json(event), out);
                separator = ",";
            }
            put("]", out);
        }
    }

    private String json(CommonBaseEvent event) {
        return this == JSON || this == JSON_LINES ? event.toJson() : CloudEventWriter.write(event);
    }

    /** The weight of the most specific range that fits. Among equal weights, a type named outright and early wins. */
    private double score(List<MediaType> ranges) {
        double wildcard = 0;
        for (int i = 0; i < ranges.size(); i++) {
            MediaType range = ranges.get(i);
            String given = range.parameters().getOrDefault("q", "1");
            double weight = given.matches("[01]?\\.\\d+|[01]\\.?") ? Double.parseDouble(given) : 1;
            if (range.name().equals(type)
                    || (this == XML && range.name().equals("text/xml"))
                    || (this == JSON_LINES && range.isJsonLines())) {
                return weight * (1 + 1e-6 / (i + 1));
            }
            if (range.name().equals("*/*") || range.name().equals("application/*")) {
                wildcard = weight;
            }
        }
        return wildcard;
    }

    private static void put(String text, OutputStream out) throws IOException {
        out.write(text.getBytes(UTF_8));
    }
}
