package org.belfry.cli.config;

import static org.belfry.internal.event.Spelling.distance;

import java.util.Comparator;
import java.util.Locale;
import java.util.function.Function;
import org.belfry.cli.home.Failure;
import org.belfry.settings.Setting;
import org.belfry.settings.Settings;

/** Finds a setting by its name, or says which name was probably meant. */
final class SettingKeys {
    private static final int MOST_TYPOS = 4;

    private SettingKeys() {}

    static Setting<?> byKey(String key, String origin) {
        return find(key, Setting::key, origin);
    }

    static Setting<?> byVariable(String variable, String suffix) {
        return find(variable + suffix, setting -> variable(setting) + suffix, "environment");
    }

    /** The setting's name in the environment, by MicroProfile Config's rule. */
    static String variable(Setting<?> setting) {
        return setting.key().replaceAll("[^A-Za-z0-9]", "_").toUpperCase(Locale.ROOT);
    }

    private static Setting<?> find(String name, Function<Setting<?>, String> spelling, String origin) {
        Setting<?> nearest = Settings.all().stream()
                .min(Comparator.comparingInt(setting -> distance(name, spelling.apply(setting))))
                .orElseThrow();
        String meant = spelling.apply(nearest);
        if (meant.equals(name)) {
            return nearest;
        }
        throw new Failure(name + " is not a setting (" + origin + "). "
                + (distance(name, meant) <= MOST_TYPOS ? "Did you mean " + meant + "?" : "See docs/settings.md."));
    }
}
