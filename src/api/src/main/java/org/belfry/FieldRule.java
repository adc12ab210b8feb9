package org.belfry;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link EventDefinition} asks of one field. Only {@code required} applies to a field that is absent or null.
 * The methods that return a rule give a copy.
 *
 * @param type null for any
 * @param array whether the field is an array, to each of whose items the other conditions apply
 * @param permitted the values allowed, as text, or empty for any; numbers are compared as numbers
 * @param min the least number allowed, as {@code max} is the greatest
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record FieldRule(
        boolean required,
        @Nullable Type type,
        boolean array,
        List<String> permitted,
        @Nullable BigDecimal min,
        @Nullable BigDecimal max)
        implements Serializable {

    /** The kinds of value. An extended data element is of the kind that its own {@code type} says. */
    public enum Type {
        STRING,
        INTEGER,
        NUMBER,
        BOOLEAN,
        /** A string that is a time, spelt as {@code creationTime} may be. */
        DATE_TIME,
        OBJECT;

        @JsonValue
        @Override
        public String toString() {
            return this == DATE_TIME ? "dateTime" : name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Copies the permitted values.
     *
     * @throws BelfryException {@code INVALID} if one of them is null
     */
    public FieldRule {
        if (permitted != null && permitted.stream().anyMatch(Objects::isNull)) {
            throw new BelfryException(
                    BelfryException.Reason.INVALID, "Null cannot be among the permitted values; it counts as absent");
        }
        permitted = permitted == null ? List.of() : List.copyOf(permitted);
    }

    /** An optional field of any type. */
    public static FieldRule any() {
        return new FieldRule(false, null, false, List.of(), null, null);
    }

    /** An optional field of one type. */
    public static FieldRule of(Type type) {
        return new FieldRule(false, type, false, List.of(), null, null);
    }

    /** A copy by which the field must be present and not null. */
    public FieldRule asRequired() {
        return new FieldRule(true, type, array, permitted, min, max);
    }

    /** A copy by which the field must be an array. The other conditions then apply to each item. */
    public FieldRule asArray() {
        return new FieldRule(required, type, true, permitted, min, max);
    }

    /** A copy that allows only these values; without any, it allows all. */
    public FieldRule withPermitted(String... values) {
        return new FieldRule(required, type, array, List.of(values), min, max);
    }

    /** A copy that allows only numbers from {@code min} to {@code max}, inclusive. Null leaves that end open. */
    public FieldRule withRange(@Nullable BigDecimal min, @Nullable BigDecimal max) {
        return new FieldRule(required, type, array, permitted, min, max);
    }
}
