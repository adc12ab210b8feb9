package org.belfry.internal.selector;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Json;

/** Events over so few names and values that random selectors often match them. */
final class RandomTestEvents {
    static final List<String> TEXTS = List.of(
            "a", "b", "ab", "abc", "", " a  b ", "1", "2", "12", " 2 ", "2.0", "-1", "0", "true", "é\"\\\n", "a\\");

    /** The first three are one instant, and the next is less than a millisecond later. */
    static final List<String> TIMES = List.of(
            "2024-01-01T12:00:00Z",
            "2024-01-01T07:00:00-05:00",
            "2024-01-01 12:00",
            "2024-01-01T12:00:00.000400Z",
            "1969-12-31T23:59:59.9995Z",
            "2024-01-02");

    private static final List<String> SCALARS =
            List.of("0", "1", "2", "12", "-1", "2.0", "2.5", "-0.5", "1E+1", "25E-1", "1E-7", "true", "false", "null");

    private final Random random;

    private RandomTestEvents(Random random) {
        this.random = random;
    }

    static List<CommonBaseEvent> of(long seed, int count) {
        return Stream.generate(new RandomTestEvents(new Random(seed))::event)
                .limit(count)
                .toList();
    }

    private CommonBaseEvent event() {
        ObjectNode event = Json.object().put("creationTime", pick(TIMES));
        texts(event, "globalInstanceId", "msg");
        sometimes(() -> event.put("extensionName", pick(List.of("a", "b", "ab", "2"))));
        sometimes(() -> event.put("severity", pick(List.of(0, 1, 2, 12, 70))));
        sometimes(() -> texts(event.putObject("sourceComponentId"), "location", "application"));
        sometimes(() -> texts(event.putObject("situation"), "categoryName", "reportCategory"));
        sometimes(() -> extended(event.putArray("extendedDataElements"), 2));
        sometimes(() -> event.putObject("cloudEvent")
                .put("id", "1")
                .put("source", pick(List.of("a", "2")))
                .set("subject", scalar()));
        sometimes(() -> event.set("data", random.nextInt(8) == 0 ? value(3) : object(3)));
        if (random.nextInt(5) == 0) {
            (random.nextBoolean() ? event : event.withObjectProperty("situation"))
                    .putArray("any")
                    .add(foreign(2));
        }
        return CommonBaseEvent.fromJson(event.toString());
    }

    private void extended(ArrayNode elements, int depth) {
        for (int i = random.nextInt(3); i >= 0; i--) {
            boolean times = random.nextInt(4) == 0;
            ObjectNode element = elements.addObject()
                    .put("name", pick(List.of("a", "b")))
                    .put("type", times ? "dateTime" : "string");
            for (int j = random.nextInt(3); j > 0; j--) {
                element.withArrayProperty("values").add(pick(times || random.nextInt(6) == 0 ? TIMES : TEXTS));
            }
            if (depth > 0 && random.nextInt(3) == 0) {
                extended(element.putArray("children"), depth - 1);
            }
        }
    }

    private ObjectNode foreign(int depth) {
        ObjectNode element = Json.object()
                .put("name", pick(List.of("a", "b", "data", "sourceComponentId")))
                .put("namespace", "urn:x");
        sometimes(() -> element.putArray("attributes")
                .addObject()
                .put("name", pick(List.of("name", "location")))
                .put("value", pick(TEXTS)));
        ArrayNode content = element.putArray("content");
        for (int i = random.nextInt(4); i > 0; i--) {
            content.add(depth > 0 && random.nextBoolean() ? foreign(depth - 1) : content.textNode(pick(TEXTS)));
        }
        return element;
    }

    private ObjectNode object(int depth) {
        ObjectNode object = Json.object();
        List.of("b", "a", "any").forEach(key -> sometimes(() -> object.set(key, value(depth - 1))));
        return object;
    }

    private JsonNode value(int depth) {
        int kind = depth == 0 ? 0 : random.nextInt(5);
        if (kind < 3) {
            return scalar();
        }
        if (kind == 3) {
            return object(depth);
        }
        ArrayNode array = Json.MAPPER.createArrayNode();
        for (int i = random.nextInt(4); i > 0; i--) {
            array.add(value(depth - 1));
        }
        return array;
    }

    private JsonNode scalar() {
        return random.nextBoolean() ? Json.parse(pick(SCALARS)) : Json.object().textNode(pick(TEXTS));
    }

    private void texts(ObjectNode object, String... fields) {
        for (String field : fields) {
            // An id cannot hold control characters.
            sometimes(() -> object.put(field, pick(field.endsWith("Id") ? TEXTS.subList(0, 9) : TEXTS)));
        }
    }

    private void sometimes(Runnable action) {
        if (random.nextInt(5) > 0) {
            action.run();
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
