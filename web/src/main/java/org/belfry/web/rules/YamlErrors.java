package org.belfry.web.rules;

import com.fasterxml.jackson.core.JsonParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Says how to correct a YAML file. The parser's own message quotes the text, which may hold a secret. */
final class YamlErrors {
    /** The first character of a line's value, if YAML gives it a meaning of its own. */
    private static final Pattern INDICATOR = Pattern.compile("\\s*(?:- +)?[\\w-]+: +([@`%*&!|>,{\\['\"-]).*");

    private static final Pattern NO_BREAK_SPACE = Pattern.compile("(?m)^[ \\w-]*:?\u00A0");
    private static final String UNCLOSED = "end of stream";

    private YamlErrors() {}

    static BelfryException refusal(JsonParseException failure, String yaml) {
        int number = failure.getLocation() == null ? 1 : failure.getLocation().getLineNr();
        String problem = "";
        if (failure.getCause() instanceof MarkedYAMLException marked) {
            problem = String.valueOf(marked.getProblem());
            Mark at = problem.contains(UNCLOSED) ? marked.getContextMark() : marked.getProblemMark();
            number = at == null ? number : at.getLine() + 1;
        }
        String line = yaml.lines().skip(Math.max(number - 1, 0)).findFirst().orElse("");
        return new BelfryException(
                Reason.INVALID,
                "The body is not valid YAML (near line " + number + "). " + advice(problem, line)
                        + (NO_BREAK_SPACE.matcher(yaml).find()
                                ? ". It has a no-break space (U+00A0) where YAML needs a plain one"
                                : ""));
    }

    private static String advice(String problem, String line) {
        if (problem.contains(UNCLOSED)) {
            return "Close the quote";
        }
        if (problem.contains("(TAB)") || line.matches(" *\t.*")) {
            return "Use spaces, not tabs";
        }
        if (line.startsWith("```")) {
            return "Remove the lines of Markdown around it";
        }
        if (problem.contains("escape")) {
            return "Between double quotes a backslash starts an escape, so write it as two or use single quotes";
        }
        Matcher value = INDICATOR.matcher(line);
        if (value.matches()) {
            return "'\"".contains(value.group(1))
                    ? "Put the whole value in quotes of a kind that it does not contain"
                    : "Quote a value that starts with " + value.group(1);
        }
        return line.matches(".*: .*:( .*)?")
                ? "Quote a value that contains a colon and a space"
                : "Check the indentation, and that a colon and a space follow each key";
    }
}
