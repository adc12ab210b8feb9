package org.belfry.service.delivery.sender;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.delivery.template.TextTemplate;

/**
 * Reads the fields of a target, with errors that name the field and never quote its value. It remembers which were
 * asked for, so that the rest can be refused. A field that is null counts as absent.
 */
public final class TargetFields {
    private static final int LONGEST_TEXT = 64 * 1024;

    private final String path;
    private final JsonNode node;
    private final Set<String> known = new TreeSet<>();

    private TargetFields(String path, JsonNode node) {
        this.path = path;
        this.node = node;
    }

    public static TargetFields ofTarget(JsonNode target) {
        TargetFields fields = new TargetFields("target", target);
        fields.text("type");
        return fields;
    }

    public Optional<String> text(String name) {
        return get(name, TargetFields::isText, "must be a string of at most 64 KiB, without NUL")
                .map(JsonNode::asText);
    }

    public String required(String name) {
        return text(name).filter(text -> !text.isEmpty()).orElseThrow(() -> invalid(name, "is required"));
    }

    /** One of the choices, of which the first is the default. */
    public String choice(String name, List<String> choices) {
        return get(name, value -> choices.contains(value.asText()), "must be one of " + String.join(", ", choices))
                .map(JsonNode::asText)
                .orElse(choices.get(0));
    }

    public boolean flag(String name) {
        return get(name, JsonNode::isBoolean, "must be true or false")
                .map(JsonNode::asBoolean)
                .orElse(false);
    }

    public Optional<TextTemplate> template(String name) {
        return text(name).map(source -> compile(name, source));
    }

    public TextTemplate compile(String name, String source) {
        return TextTemplate.compile(path + "." + name, source);
    }

    public Optional<List<String>> texts(String name) {
        return get(name, value -> value.isArray() && value.size() <= 100, "must be an array of at most 100 strings")
                .map(array -> {
                    List<String> texts = new ArrayList<>();
                    for (JsonNode item : array) {
                        if (!isText(item)) {
                            throw invalid(name, "must hold only strings of at most 64 KiB, without NUL");
                        }
                        texts.add(item.asText());
                    }
                    return texts;
                });
    }

    /** An array of whole numbers in a range; empty if the field is absent. */
    public Set<Integer> numbers(String name, int least, int most) {
        Predicate<JsonNode> inRange =
                item -> item.isIntegralNumber() && item.asDouble() >= least && item.asDouble() <= most;
        return get(
                        name,
                        value -> value.isArray() && value.valueStream().allMatch(inRange),
                        "must be an array of whole numbers from " + least + " to " + most)
                .stream()
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asInt)
                .collect(Collectors.toSet());
    }

    public Optional<Duration> duration(String name, Duration least, Duration most) {
        return text(name).map(text -> duration(name, text, least, most));
    }

    Duration duration(String name, String text, Duration least, Duration most) {
        String expected = "takes ISO 8601 durations, such as PT5S, from " + least + " to " + most;
        try {
            Duration duration = Duration.parse(text);
            if (duration.compareTo(least) < 0 || duration.compareTo(most) > 0) {
                throw invalid(name, expected);
            }
            return duration;
        } catch (DateTimeParseException e) {
            throw invalid(name, expected);
        }
    }

    public Optional<TargetFields> object(String name) {
        return get(name, JsonNode::isObject, "must be an object")
                .map(value -> new TargetFields(path + "." + name, value));
    }

    public List<String> names() {
        List<String> names = new ArrayList<>();
        node.fieldNames().forEachRemaining(names::add);
        return names;
    }

    /** Refuses the fields that nobody has asked for. */
    public void refuseOthers() {
        for (String name : names()) {
            if (!known.contains(name)) {
                throw invalid(name, "is not a known field; these are: " + String.join(", ", known));
            }
        }
    }

    public BelfryException invalid(String name, String complaint) {
        return new BelfryException(Reason.INVALID, path + "." + name + " " + complaint);
    }

    Optional<JsonNode> get(String name, Predicate<JsonNode> valid, String complaint) {
        known.add(name);
        if (!node.hasNonNull(name)) {
            return Optional.empty();
        }
        if (!valid.test(node.get(name))) {
            throw invalid(name, complaint);
        }
        return Optional.of(node.get(name));
    }

    private static boolean isText(JsonNode value) {
        return value.isTextual()
                && value.asText().length() <= LONGEST_TEXT
                && value.asText().indexOf(0) < 0;
    }
}
