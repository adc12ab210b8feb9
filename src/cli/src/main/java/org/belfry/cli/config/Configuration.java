package org.belfry.cli.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.belfry.cli.home.Failure;
import org.belfry.settings.Setting;

/** The settings that were given, all of them known and well formed. */
public final class Configuration {
    static final String MASK = "********";

    /** Masking a shorter secret wherever it occurs would garble the text, and so give it away. */
    private static final int SHORTEST_MASKED = 8;

    private static final Pattern PASSWORD_IN_URL =
            Pattern.compile("(?i)(?<=password=)[^&;\\s]+|(?<=://[^/:@\\s]{1,64}:)[^/@\\s]+(?=@)");

    /** A value as it was written, and where. */
    public record Given(Setting<?> setting, String text, String origin) {
        boolean holdsSecret() {
            return !toString().equals(text);
        }

        @Override
        public String toString() {
            return setting.secret() ? MASK : maskUrls(text);
        }
    }

    private final Map<String, Given> given = new HashMap<>();

    /** Takes values in rising order of precedence. An empty one puts the default back. */
    public Configuration(List<Given> values) {
        for (Given value : values) {
            if (value.text().isEmpty()) {
                given.remove(value.setting().key());
            } else {
                check(value);
                given.put(value.setting().key(), value);
            }
        }
    }

    static void check(Given value) {
        try {
            value.setting().parse(value.text());
        } catch (IllegalArgumentException e) {
            // The quoted value is masked by itself, or the closing quote would count as part of a password at its end.
            String message = Stream.of(
                            String.valueOf(e.getMessage()).split(Pattern.quote("'" + value.text() + "'"), -1))
                    .map(Configuration::maskUrls)
                    .collect(Collectors.joining("'" + value + "'"));
            throw new Failure(message + " (" + value.origin() + ")", e);
        }
    }

    public Optional<Given> given(Setting<?> setting) {
        return Optional.ofNullable(given.get(setting.key()));
    }

    /** The given value, else the default. */
    public <T> Optional<T> find(Setting<T> setting) {
        return given(setting)
                .map(Given::text)
                .or(() -> Optional.ofNullable(setting.fallback()))
                .map(setting::parse);
    }

    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow(() -> new Failure("The setting " + setting.key() + " needs a value"));
    }

    /** The given values by key, secrets included. */
    public Map<String, String> texts() {
        return given.values().stream()
                .collect(Collectors.toMap(value -> value.setting().key(), Given::text));
    }

    /** This configuration, with other values as defaults. */
    public Configuration over(List<Given> others) {
        Configuration merged = new Configuration(others);
        merged.given.putAll(given);
        return merged;
    }

    /** The text with these settings' secrets, and any password in a URL, masked. */
    public String mask(String text) {
        String masked = maskUrls(text);
        for (Given value : given.values()) {
            if (value.setting().secret() && value.text().length() >= SHORTEST_MASKED) {
                masked = masked.replace(value.text(), MASK);
            }
        }
        return masked;
    }

    private static String maskUrls(String text) {
        return PASSWORD_IN_URL.matcher(text).replaceAll(MASK);
    }
}
