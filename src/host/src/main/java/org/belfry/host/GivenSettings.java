package org.belfry.host;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/** Shows the launcher's settings to MicroProfile Config, above every other source. */
public final class GivenSettings implements ConfigSource {
    private static final int ABOVE_SYSTEM_PROPERTIES = 1000;

    private static volatile @Nullable Plan plan;

    static void use(Plan given) {
        plan = given;
    }

    static Plan plan() {
        return Objects.requireNonNull(plan, "the launcher's plan");
    }

    @Override
    public Set<String> getPropertyNames() {
        return settings().keySet();
    }

    /** The value is meant as it stands, though a password may look like an expression. */
    @Override
    public @Nullable String getValue(String key) {
        String value = settings().get(key);
        return value == null ? null : value.replace("${", "\\${");
    }

    @Override
    public String getName() {
        return "belfry serve";
    }

    @Override
    public int getOrdinal() {
        return ABOVE_SYSTEM_PROPERTIES;
    }

    /** A full server has this jar for its data source, and no launcher. */
    private static Map<String, String> settings() {
        Plan given = plan;
        return given == null ? Map.of() : given.settings();
    }
}
