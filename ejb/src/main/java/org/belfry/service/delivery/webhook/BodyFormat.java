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
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.delivery.sender.TargetFields;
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

    static BodyFormat read(TargetFields target) {
        List<String> names = Arrays.stream(values()).map(BodyFormat::label).toList();
        return values()[names.indexOf(target.choice("format", names))];
    }

    Function<ParsedNotification, String> writer() {
        return switch (this) {
            case NOTIFICATION -> parsed -> Json.write(parsed.notification());
            case CLOUDEVENTS -> this::cloudEvent;
            case CBE -> this::event;
            case AWX -> template();
            case SLACK -> template().andThen(ServiceLimits::slack);
            case SERVICENOW -> {
                Function<ParsedNotification, String> template = template();
                yield parsed -> ServiceLimits.serviceNow(
                        template.apply(parsed), latest(parsed).get("data"));
            }
        };
    }

    private Function<ParsedNotification, String> template() {
        TextTemplate template = TextTemplate.compile("The " + label() + " template", shipped());
        return parsed -> parsed.render(template, Escaping.JSON);
    }

    /** The event, or for a REMOVE the event as it last was. */
    private static JsonNode latest(ParsedNotification parsed) {
        JsonNode event = parsed.notification().path("event");
        return event.isMissingNode() ? Objects.requireNonNullElse(parsed.previous(), event) : event;
    }

    private String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The event in this format. A REMOVE has none, so one with only the id and the time stands in. */
    private String event(ParsedNotification parsed) {
        JsonNode event = parsed.notification().has("event")
                ? parsed.notification().get("event")
                : Json.MAPPER
                        .createObjectNode()
                        .put("globalInstanceId", parsed.eventId())
                        .put("creationTime", parsed.notification().path("time").asText())
                        .put("extensionName", "belfry.removed")
                        .put("orderingKey", latest(parsed).path("orderingKey").textValue())
                        .put("revision", parsed.revision());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            EventWriter.forAccept(contentType)
                    .orElseThrow()
                    .write(
                            parsed.notification().has("event") ? Events.stored(event.toString()) : Events.of(event),
                            out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(UTF_8);
    }

    /**
     * Under the event's own id, receivers would drop each later revision as a duplicate. Receivers also read {@code
     * belfryevent} as that id, so the fields that it holds elsewhere move to {@code belfryfields}.
     */
    private String cloudEvent(ParsedNotification parsed) {
        ObjectNode cloudEvent = (ObjectNode) Json.parse(event(parsed));
        ObjectNode fields =
                (ObjectNode) Json.parse(cloudEvent.path("belfryevent").asText("{}"));
        JsonNode event = parsed.notification().path("event");
        if (event.has("cloudEvent")) {
            cloudEvent.putIfAbsent("belfryoriginalid", cloudEvent.get("id"));
            if (!cloudEvent.has("time")) {
                fields.set("creationTime", event.get("creationTime"));
            }
        }
        cloudEvent.remove(List.of("belfryeventid", "belfryprevious"));
        if (parsed.notification().has("previous")) {
            cloudEvent.put("belfryprevious", Json.write(parsed.notification().get("previous")));
        }
        return Json.write(cloudEvent
                .put("id", parsed.id())
                .put("belfrynotification", parsed.type())
                .put("belfryevent", parsed.eventId())
                .put("belfryrevision", Long.toString(parsed.revision()))
                .put("belfryorder", parsed.order())
                .put("belfryfields", Json.write(fields)));
    }

    private String shipped() {
        try (InputStream in = Objects.requireNonNull(BodyFormat.class.getResourceAsStream(label() + ".hbs"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
