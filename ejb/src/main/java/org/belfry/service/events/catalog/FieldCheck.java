package org.belfry.service.events.catalog;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.FieldRule;
import org.belfry.internal.event.Spelling;
import org.belfry.internal.event.Times;
import org.belfry.service.platform.text.Names;
import org.jspecify.annotations.Nullable;

/** One rule of a definition, made ready to apply. */
final class FieldCheck {
    private static final int MOST_LISTED = 10;

    private final FieldPath path;
    private final FieldRule rule;
    private final Set<String> texts;
    private final Set<BigDecimal> numbers = new TreeSet<>();

    /** Refuses a rule that is wrong in itself. */
    FieldCheck(String path, @Nullable FieldRule rule) {
        Names.requireLabel("A path", path);
        this.path = FieldPath.parse(path);
        if (rule == null) {
            throw refusal("must be an object");
        }
        this.rule = rule;
        rule.permitted().forEach(value -> Names.requireLabel("A permitted value", value));
        texts = Set.copyOf(rule.permitted());
        texts.stream().map(ExtendedValues::number).filter(Objects::nonNull).forEach(numbers::add);
        if (rule.min() != null && rule.max() != null && rule.min().compareTo(rule.max()) > 0) {
            throw refusal("has a min above its max");
        }
        if (hasRange()
                && rule.type() != null
                && rule.type() != FieldRule.Type.INTEGER
                && rule.type() != FieldRule.Type.NUMBER) {
            throw refusal("has a min or a max, which only numbers can keep");
        }
    }

    /** The first way in which the event breaks the rule. */
    Optional<String> fault(JsonNode event) {
        return path.values(event).stream()
                .map(this::fieldFault)
                .filter(Objects::nonNull)
                .findFirst()
                .map(fault -> path + " " + fault);
    }

    private @Nullable String fieldFault(JsonNode field) {
        if (field.isMissingNode() || field.isNull()) {
            return rule.required() ? "is required" : null;
        }
        if (rule.array() && !field.isArray()) {
            return "must be an array, not " + shown(field);
        }
        boolean itemByItem = field.isArray() && (rule.array() || rule.type() == null);
        for (JsonNode value : itemByItem ? field : List.of(field)) {
            String wanted = wanted(value);
            if (wanted != null) {
                return "must be " + wanted + ", not " + shown(value);
            }
        }
        return null;
    }

    private @Nullable String wanted(JsonNode value) {
        if (rule.type() != null && !is(value, rule.type())) {
            return "of the type " + rule.type();
        }
        if (!texts.isEmpty() && !isPermitted(value)) {
            List<String> some = rule.permitted().stream()
                    .limit(MOST_LISTED)
                    .map(Spelling::quote)
                    .toList();
            return "one of " + String.join(", ", some) + (texts.size() > MOST_LISTED ? ", ..." : "");
        }
        if (hasRange() && !value.isNumber()) {
            return "a number";
        }
        if (rule.min() != null && value.decimalValue().compareTo(rule.min()) < 0) {
            return "at least " + rule.min();
        }
        return rule.max() != null && value.decimalValue().compareTo(rule.max()) > 0 ? "at most " + rule.max() : null;
    }

    private boolean isPermitted(JsonNode value) {
        return value.isNumber()
                ? numbers.contains(value.decimalValue())
                : (value.isTextual() || value.isBoolean()) && texts.contains(value.asText());
    }

    private boolean hasRange() {
        return rule.min() != null || rule.max() != null;
    }

    private static boolean is(JsonNode value, FieldRule.Type type) {
        return switch (type) {
            case STRING -> value.isTextual();
            case INTEGER ->
                value.isNumber() && value.decimalValue().stripTrailingZeros().scale() <= 0;
            case NUMBER -> value.isNumber();
            case BOOLEAN -> value.isBoolean();
            case DATE_TIME -> value.isTextual() && Times.parse(value.asText()) != null;
            case OBJECT -> value.isObject();
        };
    }

    private static String shown(JsonNode value) {
        if (value.isContainerNode()) {
            return value.isArray() ? "an array" : "an object";
        }
        return value.isTextual() ? Spelling.quote(value.asText()) : value.asText();
    }

    private BelfryException refusal(String problem) {
        return new BelfryException(Reason.INVALID, "The rule for " + Spelling.quote(path.toString()) + " " + problem);
    }
}
