package org.belfry.cli.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.cli.config.Configuration.Given;
import org.belfry.cli.home.Failure;

/**
 * A properties file in UTF-8. As in MicroProfile Config, a key that begins {@code %NAME.} counts only under that profile.
 *
 * @param profiles the values of each profile
 */
record SettingsFile(List<Given> common, Map<String, List<Given>> profiles) {
    static final SettingsFile NONE = new SettingsFile(List.of(), Map.of());

    private static final Pattern KEY = Pattern.compile("(?s)(?:%(?<profile>[\\w-]+)\\.)?(?<key>.*)");

    /** Reads the file, and checks the keys of all profiles, in use or not. */
    static SettingsFile read(Path file, Consumer<String> warnings) throws IOException {
        String text = text(file);
        SettingWarnings.inFile(file.toString(), text, warnings);
        Properties properties = parse(file, text);
        SettingsFile settings = new SettingsFile(new ArrayList<>(), new HashMap<>());
        for (String name : new TreeSet<>(properties.stringPropertyNames())) {
            Matcher key = KEY.matcher(name);
            String profile = key.matches() ? key.group("profile") : null;
            String origin = profile == null ? file.toString() : "profile " + profile + " in " + file;
            Given value = new Given(SettingKeys.byKey(key.group("key"), origin), properties.getProperty(name), origin);
            if (profile == null) {
                settings.common.add(value);
            } else {
                settings.profiles
                        .computeIfAbsent(profile, first -> new ArrayList<>())
                        .add(value);
            }
        }
        return settings;
    }

    /** The common values, then the profile's. */
    List<Given> under(String profile) {
        List<Given> values = new ArrayList<>(common);
        values.addAll(profiles.getOrDefault(profile, List.of()));
        return values;
    }

    /** A value as such a file must spell it. */
    static String escape(String value) {
        return value.replace("\\", "\\\\")
                .replace("\n", "\\n")
                .replace("\r", "\\r")
                .replaceFirst("^\\s", "\\\\$0");
    }

    private static String text(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new Failure(file + " is a directory, not a file of settings");
        }
        byte[] bytes = Files.readAllBytes(file);
        // Windows PowerShell redirects output as UTF-16, with a byte-order mark.
        boolean wide = bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE);
        try {
            return (wide ? UTF_16 : UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw new Failure(file + " is not in UTF-8", e);
        }
    }

    private static Properties parse(Path file, String text) throws IOException {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text));
        } catch (IllegalArgumentException e) {
            throw new Failure(file + " has a malformed \\u escape. Write a backslash as two.", e);
        }
        return properties;
    }
}
