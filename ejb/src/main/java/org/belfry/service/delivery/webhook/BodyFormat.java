package org.belfry.service.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.belfry.format.EventWriter;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;
import org.belfry.service.delivery.target.Fields;
import org.belfry.service.delivery.target.Notice;
import org.belfry.service.delivery.template.Escaping;
import org.belfry.service.delivery.template.TextTemplate;

/** The bodies that a webhook can have without a template of its own. */
enum BodyFormat {
    NOTIFICATION("application/json"),
    CLOUDEVENTS("application/cloudevents+json"),
    CBE("application/xml"),
    SLACK("application/json"),
    AWX("application/json"),
    SERVICENOW("application/json");

    final String contentType;

    BodyFormat(String contentType) {
        this.contentType = contentType;
    }

    static BodyFormat read(Fields target) {
        List<String> names = Arrays.stream(values()).map(BodyFormat::label).toList();
        return values()[names.indexOf(target.choice("format", names))];
    }

    Function<Notice, String> writer() {
        return switch (this) {
            case NOTIFICATION -> notice -> Json.write(notice.notification());
            case CLOUDEVENTS -> this::cloudEvent;
            case CBE -> this::event;
            case SLACK, AWX, SERVICENOW -> {
                TextTemplate template = TextTemplate.compile("The " + label() + " template", shipped());
                yield notice -> template.render(notice.notification(), Escaping.JSON);
            }
        };
    }

    private String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The event in this format. A REMOVE has none, so one with only the id and the time stands in. */
    private String event(Notice notice) {
        JsonNode event = notice.notification().has("event")
                ? notice.notification().get("event")
                : Json.MAPPER
                        .createObjectNode()
                        .put("globalInstanceId", notice.eventId())
                        .put("creationTime", notice.notification().path("time").asText())
                        .put("extensionName", "belfry.removed")
                        .put("revision", notice.revision());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            EventWriter.forAccept(contentType).orElseThrow().write(Events.stored(event.toString()), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(UTF_8);
    }

    /** Under the event's own id, receivers would drop each later revision as a duplicate. */
    private String cloudEvent(Notice notice) {
        try {
            return Json.MAPPER
                    .readValue(event(notice), ObjectNode.class)
                    .put("id", notice.id())
                    .put("belfrynotification", notice.type())
                    .put("belfryevent", notice.eventId())
                    .put("belfryrevision", Long.toString(notice.revision()))
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String shipped() {
        try (InputStream in = Objects.requireNonNull(BodyFormat.class.getResourceAsStream(label() + ".hbs"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
