package org.belfry.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.belfry.internal.event.Json;
import org.belfry.internal.event.Spelling;
import org.belfry.internal.event.Times;
import org.jspecify.annotations.Nullable;

/** Reads Candlepin's audit events. Its older and newer shapes give the same fields under {@code data}. */
final class Candlepin {
    private static final List<String> PRINCIPALS = List.of("principal", "principalData", "principalStore");

    /** The fields that few other programs' JSON has beside a type and a target. */
    private static final List<String> DISTINCTIVE = words("targetName entityId consumerUuid consumerId referenceId "
            + "referenceType messageText ownerId ownerKey anonymousOwner eventData oldEntity newEntity principalData "
            + "principalStore");

    private static final List<String> FIELDS = Stream.concat(
                    words("id type target timestamp principal").stream(), DISTINCTIVE.stream())
            .toList();
    private static final Pattern WORD = Pattern.compile("\\w+");
    private static final Pattern TYPE = Pattern.compile("CREATED|MODIFIED|DELETED|EXPIRED|BULK_[A-Z_]+");
    private static final List<String> TARGETS = words("CONSUMER OWNER ENTITLEMENT POOL EXPORT IMPORT USER ROLE "
            + "SUBSCRIPTION ACTIVATIONKEY GUESTID RULES COMPLIANCE SYSTEM_PURPOSE_COMPLIANCE PRODUCT "
            + "OWNER_CONTENT_ACCESS_MODE");

    /** Seconds since 1970, read as milliseconds, give a time before this. */
    private static final Instant IMPLAUSIBLY_EARLY = Instant.parse("1971-01-01T00:00:00Z");

    private Candlepin() {}

    /** Many programs write a type and a target, so it takes two of: Candlepin's type, its target, one of its fields. */
    static boolean isOne(JsonNode given) {
        if (!given.has("type") || !given.has("target")) {
            return false;
        }
        String type = given.path("type").asText().strip();
        boolean knownTarget = TARGETS.contains(given.path("target").asText().strip());
        return DISTINCTIVE.stream().anyMatch(given::has)
                ? knownTarget || TYPE.matcher(type.toUpperCase(Locale.ROOT)).matches()
                : knownTarget && TYPE.matcher(type).matches();
    }

    static ObjectNode toEvent(JsonNode given, Draft draft) {
        checkNames(given, draft);
        ObjectNode event = Json.object();
        String name = word(given, "target", draft) + "." + word(given, "type", draft);
        event.put("extensionName", name.toLowerCase(Locale.ROOT));
        event.set("msg", given.get("messageText"));
        ObjectNode data = event.putObject("data").setAll((ObjectNode) given);

        String owner = given.hasNonNull("ownerKey") || !given.has("ownerId") ? "ownerKey" : "ownerId";
        if (given.has(owner)) {
            data.set("owner", data.remove(owner));
        }
        if (given.has("consumerId") && !given.hasNonNull("consumerUuid")) {
            data.set("consumerUuid", data.remove("consumerId"));
        }
        ObjectNode principal = Json.object();
        for (String field : PRINCIPALS) {
            object(given, field, draft).properties().forEach(p -> principal.putIfAbsent(p.getKey(), p.getValue()));
        }
        data.remove(PRINCIPALS).set("principal", principal);
        data.set("eventData", object(given, "eventData", draft));
        if (given.hasNonNull("timestamp")) {
            String time = time(given, draft).toString();
            event.put("creationTime", time);
            data.put("timestamp", time);
        }
        return event;
    }

    /** A release of Candlepin may add a field, and its audit trail must not stop for that. */
    private static void checkNames(JsonNode given, Draft draft) {
        for (Map.Entry<String, JsonNode> field : given.properties()) {
            String name = field.getKey();
            if (!FIELDS.contains(name)) {
                String nearest = Spelling.nearest(name, FIELDS);
                String unknown = "unknown field " + Spelling.quote(name) + " in the Candlepin event";
                if (Spelling.isTypo(name, nearest)) {
                    throw draft.refuse(given, name, unknown + "; the nearest known one is '" + nearest + "'");
                }
                draft.warn(given, name, unknown + " was kept under data");
            }
        }
    }

    private static String word(JsonNode given, String field, Draft draft) {
        String word = given.path(field).textValue();
        if (word == null || word.isBlank()) {
            throw draft.refuse(given, field, "a Candlepin event needs '" + field + "', a string that is not empty");
        }
        if (!WORD.matcher(word.strip()).matches()) {
            draft.warn(
                    given,
                    field,
                    field + " is " + Spelling.quote(word) + ", but Candlepin writes only A to Z and _ there");
        }
        return word.strip();
    }

    private static JsonNode object(JsonNode given, String field, Draft draft) {
        JsonNode value = given.path(field);
        if (value.isTextual()) {
            value = value.asText().isBlank() ? Json.object() : JsonTrees.embedded(value.asText(), field, 2, draft);
        }
        if (value.isNull() || value.isMissingNode()) {
            return Json.object();
        }
        if (!value.isObject()) {
            throw draft.refuse(given, field, field + " must be a JSON object, or a string that holds one");
        }
        return value;
    }

    private static Instant time(JsonNode given, Draft draft) {
        String text = given.path("timestamp").asText();
        Instant time = parse(text);
        if (time == null) {
            throw draft.refuse(
                    given,
                    "timestamp",
                    "timestamp must be milliseconds since 1970 or an ISO 8601 time, not " + Spelling.quote(text));
        }
        if (Times.lacksZone(text)) {
            draft.warn(given, "timestamp", "timestamp has no time zone, so UTC was assumed");
        }
        if (time.isBefore(IMPLAUSIBLY_EARLY) && text.matches("\\d+")) {
            draft.warn(given, "timestamp", "timestamp was read as milliseconds, which puts it in 1970");
        }
        return time;
    }

    private static @Nullable Instant parse(String text) {
        return text.matches("\\d{1,14}") ? Instant.ofEpochMilli(Long.parseLong(text)) : Times.parse(text);
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }
}
