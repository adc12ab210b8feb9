package org.belfry.cli.compare;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Paths to ignore, with everything beneath them. A star matches any text within one segment. */
final class Exclusions {
    private final List<Pattern> patterns;

    Exclusions(List<String> globs) {
        patterns = globs.stream().map(Exclusions::compile).toList();
    }

    boolean covers(String path) {
        return patterns.stream().anyMatch(pattern -> pattern.matcher(path).lookingAt());
    }

    private static Pattern compile(String glob) {
        return Pattern.compile(Arrays.stream(glob.replaceAll("^/|/$", "").split("\\*+", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining("[^/]*", "", "(/|\\z)")));
    }
}
