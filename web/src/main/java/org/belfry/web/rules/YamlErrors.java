package org.belfry.web.rules;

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

    private YamlErrors() {}

    static BelfryException refusal(Exception failure, String yaml) {
        String detail = "";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
                boolean unclosed = String.valueOf(marked.getProblem()).contains("end of stream");
                Mark at =
                        unclosed && marked.getContextMark() != null ? marked.getContextMark() : marked.getProblemMark();
                String line = yaml.lines().skip(at.getLine()).findFirst().orElse("");
                detail = " (near line " + (at.getLine() + 1) + "). "
                        + (unclosed ? "Close the quote" : advice(String.valueOf(marked.getProblem()), line));
            }
        }
        return new BelfryException(Reason.INVALID, "The body is not valid YAML" + detail);
    }

    private static String advice(String problem, String line) {
        if (problem.contains("(TAB)") || line.matches(" *\t.*")) {
            return "Use spaces, not tabs";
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
