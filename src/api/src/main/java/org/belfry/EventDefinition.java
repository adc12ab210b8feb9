package org.belfry;

import com.fasterxml.jackson.annotation.JsonValue;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link EventCatalog} asks of the events of one {@code extensionName}. Each {@code with} method gives a copy.
 *
 * <pre>{@code
 * EventDefinition.named("DiskFull")
 *         .withParent("Alert")
 *         .withEnforcement(Enforcement.REFUSE)
 *         .withField("data/mount", FieldRule.of(Type.STRING).asRequired());
 * }</pre>
 *
 * @param name may be left out only where a URL gives it
 * @param parent a definition whose rules, and whose ancestors' rules, the event must keep as well
 * @param enforcement null to follow the parent; without one, to warn
 * @param fields rules by path: the names of the event's JSON joined by slashes, as in {@code
 *     sourceComponentId/location} or {@code data/lines/price}, or {@code extendedDataElements/NAME}
 */
public record EventDefinition(
        @Nullable String name,
        @Nullable String parent,
        @Nullable String description,
        @Nullable Enforcement enforcement,
        Map<String, FieldRule> fields)
        implements Serializable {

    /** What becomes of an event that breaks a rule. */
    public enum Enforcement {
        /** It is stored, and the publisher is warned. */
        WARN,
        /** Its whole request is refused. */
        REFUSE;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Copies the rules, keeping their order. */
    public EventDefinition {
        fields = fields == null ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    }

    /** A definition without rules. */
    public static EventDefinition named(String extensionName) {
        return new EventDefinition(extensionName, null, null, null, Map.of());
    }

    /** A copy with this parent, or with none. */
    public EventDefinition withParent(@Nullable String parent) {
        return new EventDefinition(name, parent, description, enforcement, fields);
    }

    /** A copy with this description, or with none. */
    public EventDefinition withDescription(@Nullable String description) {
        return new EventDefinition(name, parent, description, enforcement, fields);
    }

    /** A copy with this enforcement; null follows the parent. */
    public EventDefinition withEnforcement(@Nullable Enforcement enforcement) {
        return new EventDefinition(name, parent, description, enforcement, fields);
    }

    /** A copy with this rule in place of any other for the path. */
    public EventDefinition withField(String path, FieldRule rule) {
        Map<String, FieldRule> rules = new LinkedHashMap<>(fields);
        rules.put(path, rule);
        return new EventDefinition(name, parent, description, enforcement, rules);
    }
}
