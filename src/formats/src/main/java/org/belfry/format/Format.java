package org.belfry.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Reader;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.belfry.internal.event.Spelling;

/** The formats that come as text. Each JSON format may hold one object, an array, or one object after another. */
enum Format {
    JSON,
    CLOUD_EVENTS,
    CANDLEPIN,
    XML,
    DETECTED;

    private static final String KNOWN = String.join(
            ", ",
            MediaType.JSON,
            MediaType.JSON_LINES,
            MediaType.XML,
            MediaType.CLOUD_EVENT,
            MediaType.CLOUD_EVENT_BATCH,
            MediaType.CANDLEPIN);

    static Format of(MediaType type) {
        if (type.isGeneric()) {
            return DETECTED;
        }
        if (type.isCloudEvents()) {
            if (type.isJson()) {
                return CLOUD_EVENTS;
            }
        } else if (type.name().equals(MediaType.CANDLEPIN)) {
            return CANDLEPIN;
        } else if (type.isJson() || type.isJsonLines()) {
            return JSON;
        } else if (type.isXml()) {
            return XML;
        }
        throw new BelfryException(
                Reason.UNSUPPORTED_FORMAT,
                "events cannot be read from " + Spelling.quote(type.name()) + "; the Content-Type may be " + KNOWN);
    }

    void read(Reader input, ReadContext context) throws IOException {
        PeekingReader text = new PeekingReader(context.guard(input));
        int first = text.firstCharacter();
        if (first < 0) {
            throw new BelfryException(Reason.INVALID, "the input is empty; expected at least one event");
        }
        if (this == DETECTED && "{[<".indexOf(first) < 0) {
            throw new BelfryException(
                    Reason.UNSUPPORTED_FORMAT,
                    "the input is neither JSON nor XML: it starts with " + Spelling.quote(Character.toString(first)));
        }
        if (this == XML || (this == DETECTED && first == '<')) {
            XmlLog.read(text, context);
        } else {
            readJson(text, context);
        }
    }

    private void readJson(Reader text, ReadContext context) throws IOException {
        try (JsonParser parser = Json.MAPPER.createParser(text)) {
            while (parser.nextToken() != null) {
                if (parser.currentToken() == JsonToken.START_ARRAY) {
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        readEvent(parser, context);
                    }
                } else {
                    readEvent(parser, context);
                }
            }
        } catch (JsonProcessingException e) {
            throw Json.refusal(e);
        }
    }

    private void readEvent(JsonParser parser, ReadContext context) throws IOException {
        Draft draft = context.start(parser.currentTokenLocation().getLineNr());
        JsonNode given = JsonTrees.read(parser, draft);
        if (!given.isObject()) {
            throw draft.refuse(given, "", "an event must be a JSON object");
        }
        JsonNode tree = switch (this == CLOUD_EVENTS || this == CANDLEPIN ? this : detect(given, draft)) {
            case CLOUD_EVENTS -> CloudEventReader.toEvent(given, draft);
            case CANDLEPIN -> Candlepin.toEvent(given, draft);
            default -> given;
        };
        context.finish(tree, draft);
    }

    /** Belfry's own JSON has none of the fields by which the other formats are known. */
    private static Format detect(JsonNode given, Draft draft) {
        if (CloudEventReader.isOne(given)) {
            return CLOUD_EVENTS;
        }
        if (Candlepin.isOne(given)) {
            return CANDLEPIN;
        }
        if (given.has("type") && given.has("target")) {
            throw draft.refuse(
                    given,
                    "type",
                    "unknown field 'type' in the event (" + draft.adviceOnOwnFields() + "; send a Candlepin event as "
                            + MediaType.CANDLEPIN + ")");
        }
        return JSON;
    }
}
