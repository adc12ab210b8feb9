package org.belfry.service.platform.text;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Json;

/** JSON for everything but events: requests, replies and stored settings, mapped to records and read strictly. */
public final class Documents {
    public static final ObjectMapper MAPPER = Json.MAPPER
            .copy()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .registerModule(new SimpleModule()
                    .addSerializer(Instant.class, ToStringSerializer.instance)
                    .addSerializer(Duration.class, ToStringSerializer.instance)
                    .addSerializer(CommonBaseEvent.class, new EventAsIs())
                    .addDeserializer(Instant.class, new Parsed<>(Instant.class, Documents::parseInstant))
                    .addDeserializer(Duration.class, new Parsed<>(Duration.class, Duration::parse)));

    private Documents() {}

    public static String write(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads what {@link #write} wrote. */
    public static <T> T read(String json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Maps a user's document strictly, or refuses it. */
    public static <T> T bind(JsonNode document, Class<T> type) {
        try {
            return MAPPER.treeToValue(document, type);
        } catch (JsonProcessingException e) {
            throw refusal(e);
        }
    }

    /** An ISO 8601 time with its offset, which a user gave as {@code field}. */
    public static Instant instant(String field, String text) {
        try {
            return parseInstant(text);
        } catch (DateTimeParseException e) {
            throw new BelfryException(Reason.INVALID, field + " must be " + expected(Instant.class), e);
        }
    }

    /** An ISO 8601 duration of up to a thousand years, which a user gave as {@code field}. */
    public static Duration age(String field, String text) {
        try {
            Duration age = Duration.parse(text);
            if (age.isNegative() || age.toDays() > 365_000) {
                throw new DateTimeParseException("Out of range", text, 0);
            }
            return age;
        } catch (DateTimeParseException e) {
            throw new BelfryException(Reason.INVALID, field + " must be " + expected(Duration.class), e);
        }
    }

    /** Says what is wrong with a user's document and where. It repeats no value, as one may be a secret. */
    public static BelfryException refusal(JsonProcessingException e) {
        for (Throwable cause = e; cause != null; cause = cause.getCause()) {
            if (cause instanceof BelfryException refusal) {
                return refusal;
            }
        }
        String problem;
        if (e instanceof UnrecognizedPropertyException unknown) {
            problem = "Unknown field '" + path(unknown) + "'; the fields are "
                    + unknown.getKnownPropertyIds().stream()
                            .map(String::valueOf)
                            .sorted()
                            .toList();
        } else if (e instanceof MismatchedInputException wrong && wrong.getTargetType() != null) {
            problem = (wrong.getPath().isEmpty() ? "The body" : path(wrong)) + " must be "
                    + expected(wrong.getTargetType());
        } else if (e instanceof StreamConstraintsException) {
            problem = "The body is nested too deeply, or holds too long a name or number";
        } else {
            problem = e.getOriginalMessage().startsWith("Duplicate")
                    ? e.getOriginalMessage()
                    : "The body is not valid JSON";
        }
        String place = e.getLocation() == null || e.getLocation().getLineNr() < 1
                ? ""
                : " (line " + e.getLocation().getLineNr() + ", column "
                        + e.getLocation().getColumnNr() + ")";
        return new BelfryException(Reason.INVALID, problem + place);
    }

    private static Instant parseInstant(String text) {
        OffsetDateTime time = OffsetDateTime.parse(text);
        if (time.getYear() < 1 || time.getYear() > 9999) {
            throw new DateTimeParseException("The year is not from 1 to 9999", text, 0);
        }
        return time.toInstant();
    }

    private static String path(JsonMappingException e) {
        return e.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining())
                .replaceFirst("^\\.", "");
    }

    private static String expected(Class<?> type) {
        if (type.isEnum()) {
            return "one of " + write(Arrays.asList(type.getEnumConstants()));
        }
        if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            return "an array";
        }
        return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
            case "string" -> "a string";
            case "boolean" -> "true or false";
            case "int", "integer", "long" -> "a whole number";
            case "instant" -> "a time with its zone, such as 2026-01-31T09:00:00Z";
            case "duration" -> "an ISO 8601 duration, such as PT30S or P7D, without weeks, months or years";
            default -> "one JSON object";
        };
    }

    private static final class EventAsIs extends JsonSerializer<CommonBaseEvent> {
        @Override
        public void serialize(CommonBaseEvent event, JsonGenerator out, SerializerProvider provider)
                throws IOException {
            out.writeRawValue(event.toJson());
        }
    }

    private static final class Parsed<T> extends JsonDeserializer<T> {
        private final Class<T> type;
        private final Function<String, T> parser;

        Parsed(Class<T> type, Function<String, T> parser) {
            this.type = type;
            this.parser = parser;
        }

        @Override
        public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
            try {
                return parser.apply(in.getText());
            } catch (DateTimeParseException e) {
                throw MismatchedInputException.from(in, type, e.getMessage());
            }
        }
    }
}
