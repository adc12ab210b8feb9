package org.belfry.cli.config;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.cli.config.Configuration.Given;

/** Warns of settings that are valid, but probably do not say what was meant. No warning quotes a value. */
final class SettingWarnings {
    private static final Pattern ENTRY = Pattern.compile("\\s*((?:%[\\w-]+\\.)?belfry\\.[\\w.-]+)(?:[\\s=:].*)?");
    private static final Pattern MEANT_ESCAPE = Pattern.compile("\\\\([\\\\ :=#!]|u\\p{XDigit}{4})");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"|'[^']*'|[“„‘].*[”“’]");
    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#|\\s(//|;|!)\\s");

    private SettingWarnings() {}

    /** What only the text of a properties file shows: backslashes, and keys that are given twice. */
    static void inFile(String file, String text, Consumer<String> warnings) {
        List<String> lines = text.lines().toList();
        Set<String> keys = new HashSet<>();
        boolean continued = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!continued && line.matches("\\s*[#!].*")) {
                continue;
            }
            String where = file + ", line " + (i + 1) + ": ";
            Matcher entry = ENTRY.matcher(line);
            if (!continued && entry.matches() && !keys.add(entry.group(1))) {
                warnings.accept(where + entry.group(1) + " is given again, and the last value counts.");
            }
            String rest = MEANT_ESCAPE.matcher(line).replaceAll("");
            continued = rest.endsWith("\\");
            if (rest.substring(0, rest.length() - (continued ? 1 : 0)).contains("\\")) {
                warnings.accept(where + "a single backslash starts an escape and is not kept. Write it as two.");
            }
            String next = i + 1 < lines.size() ? lines.get(i + 1) : "";
            if (continued && (next.matches("\\s*(#.*)?") || ENTRY.matcher(next).matches())) {
                warnings.accept(where + "the backslash at the end joins the next line to this value. Write it as two.");
            }
        }
    }

    /** What a shell or another file format would have taken away or replaced. */
    static void inValue(Given given, Consumer<String> warnings) {
        Consumer<String> warn =
                problem -> warnings.accept(given.setting().key() + " (" + given.origin() + "): " + problem);
        String text = given.text().strip();
        boolean secret = given.setting().secret();
        if (QUOTED.matcher(text).matches()) {
            warn.accept("the quotes are part of the value. Leave them out.");
        }
        if (COMMENT.matcher(text).find() && !(secret && text.startsWith("#"))) {
            warn.accept("what looks like a comment is part of the value. Put a comment on a line of its own.");
        }
        if (secret && !text.equals(given.text())) {
            warn.accept("the white space around it is part of the secret.");
        }
        if (!secret && (text.contains("${") || text.startsWith("~/") || text.matches("\\$[A-Z_]+(/.*)?"))) {
            warn.accept("variables and ~ are not expanded.");
        }
        if (text.indexOf('\uFFFD') >= 0) {
            warn.accept("the value has a character that could not be decoded. Check the locale.");
        }
        if (text.matches("[1-9]\\d{0,2}") && isSize(given)) {
            warn.accept("a size without a unit is a number of bytes. Add a unit such as MiB.");
        }
    }

    private static boolean isSize(Given given) {
        String usual = given.setting().fallback();
        return usual != null && usual.endsWith("iB");
    }
}
