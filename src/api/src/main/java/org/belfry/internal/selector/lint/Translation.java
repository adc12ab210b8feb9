package org.belfry.internal.selector.lint;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.belfry.BelfryException;
import org.belfry.internal.selector.resolve.Resolver;
import org.belfry.internal.selector.resolve.StaticContext;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a refused selector from the syntax of SQL, JMS, JavaScript, JSONPath or XPath 2. The result is only advice,
 * and is given only if it is a selector without findings.
 */
public final class Translation {
    /** The rules are regular expressions, whose cost this bounds. */
    private static final int LONGEST = 500;

    /** Stands for a string while the rules run, so that they leave its content alone. */
    private static final String STRING = "'(\\d+)'";

    private static final String PATH = "[@\\w./*-]++(?:\\[[^\\[\\]]*+][@\\w./*-]*+)*+";
    private static final String OPERAND = "(?<![@\\w./*\\]-])((?!not\\b)[\\w-]++\\([^()]*+\\)|" + PATH + ")";
    private static final String VALUE = "('\\d+'|-?[\\d.]++)";
    private static final String LIST = "[(\\[]\\s*+((?:'\\d+'|[-\\d.]++|[,\\s])++)[)\\]]";
    private static final String RECEIVER = "(?<![@\\w./*\\]-])([\\w-]++\\([^()]*+\\)|[@\\w./-]+)\\.";

    private static final Pattern QUOTED = Pattern.compile("'((?:[^']|'')*+)'|\"([^\"]*+)\"");
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)\\b(now|today|getdate|current[-_](date|time)\\w*)\\s*\\(|\\bcurrent_(date|timestamp)\\b");

    private static final Map<String, String> OPERATORS = Map.ofEntries(
            Map.entry("||", "or"),
            Map.entry("&&", "and"),
            Map.entry("&", "and"),
            Map.entry("===", "="),
            Map.entry("==", "="),
            Map.entry("!==", "!="),
            Map.entry("<>", "!="),
            Map.entry("=>", ">="),
            Map.entry("=<", "<="),
            Map.entry("%", "mod"),
            Map.entry("eq", "="),
            Map.entry("ne", "!="),
            Map.entry("lt", "<"),
            Map.entry("le", "<="),
            Map.entry("gt", ">"),
            Map.entry("ge", ">="),
            Map.entry("and", "and"),
            Map.entry("or", "or"));

    /** By the name in lower case, without hyphens and underscores. */
    private static final Map<String, String> FUNCTIONS = Map.ofEntries(
            Map.entry("lower", "lower-case"),
            Map.entry("lcase", "lower-case"),
            Map.entry("tolower", "lower-case"),
            Map.entry("lowercase", "lower-case"),
            Map.entry("tolowercase", "lower-case"),
            Map.entry("includes", "contains"),
            Map.entry("contains", "contains"),
            Map.entry("startswith", "starts-with"),
            Map.entry("endswith", "ends-with"),
            Map.entry("length", "string-length"),
            Map.entry("len", "string-length"),
            Map.entry("size", "count"),
            Map.entry("trim", "normalize-space"),
            Map.entry("substr", "substring"),
            Map.entry("exists", "boolean"),
            Map.entry("empty", "not"),
            Map.entry("not", "not"),
            Map.entry("date", "dateTime"),
            Map.entry("datetime", "dateTime"),
            Map.entry("timestamp", "dateTime"));

    private final List<String> strings = new ArrayList<>();
    private String text;

    private Translation(String selector) {
        text = selector.replaceAll("[\u2018\u2019]", "'").replaceAll("[\u201C\u201D]", "\"");
        text = QUOTED.matcher(text)
                .replaceAll(found -> hide(
                        found.group(1) == null ? found.group(2) : found.group(1).replace("''", "'")));
    }

    /** A refusal with the working spelling added, where one can be found. */
    public static BelfryException advise(String selector, BelfryException refusal) {
        if (selector.length() > LONGEST) {
            return refusal;
        }
        String message = String.valueOf(refusal.getMessage());
        String advice = advice(selector, message);
        return advice == null
                ? refusal
                : new BelfryException(
                        refusal.getReason(), message + (message.endsWith("?") ? " " : ". ") + Finding.oneLine(advice));
    }

    /** The test for a pattern of SQL's LIKE. Of one with inner wildcards it keeps the parts but not their order. */
    static String like(String path, String pattern) {
        return like(path, pattern, Expr.Text::quoted);
    }

    private static String like(String path, String pattern, UnaryOperator<String> quote) {
        String[] parts = pattern.split("%", -1);
        List<String> tests = new ArrayList<>();
        for (int i = 0; i < parts.length; i++) {
            String function = i == 0 ? "starts-with" : i == parts.length - 1 ? "ends-with" : "contains";
            if (parts.length == 1) {
                tests.add(path + " = " + quote.apply(pattern));
            } else if (!parts[i].isEmpty()) {
                tests.add(function + "(" + path + ", " + quote.apply(parts[i]) + ")");
            }
        }
        return tests.isEmpty() ? path : String.join(" and ", tests);
    }

    private static @Nullable String advice(String selector, String message) {
        Translation translation = new Translation(selector);
        if (CLOCK.matcher(translation.text).find()) {
            return "A selector has no clock. Write a fixed time, as in @creationTime > " + TimeRules.EXAMPLE
                    + ", or give a query or a purge an age, as in olderThan=PT1H";
        }
        String result = translation.translate();
        boolean saidAlready = message.contains("did you mean")
                && result.replace("@", "").equals(selector.strip().replace("@", ""));
        if (!saidAlready && isSound(result)) {
            return "Write " + result;
        }
        return translation.text.matches("(?is).*(matches|regexp?|rlike|=~|\\.test\\(|\\.match\\().*")
                ? "There are no regular expressions; use contains(), starts-with() or ends-with()"
                : null;
    }

    private static boolean isSound(String selector) {
        try {
            return Linter.check(Resolver.resolve(Parser.parse(selector))).isEmpty();
        } catch (BelfryException e) {
            return false;
        }
    }

    private String translate() {
        symbols();
        methods();
        paths();
        keywords();
        functions();
        // A list needs its brackets only beside other terms.
        rule("^\\s*\\(([^()]*+)\\)\\s*$", found -> found.group(1));
        rule(STRING, found -> Expr.Text.quoted(string(found.group())));
        return text.strip();
    }

    private void symbols() {
        text = text.replace("&gt;", ">")
                .replace("&lt;", "<")
                .replace("&amp;", "&")
                .replace("?.", ".");
        rule("^\\s*where\\s|;\\s*$|`|\\b(?:fn|xs|cbe):(?!:)|\\[\\*]|\\bnew\\s+(?=Date)", found -> "");
        rule("\\b(?:date|timestamp)\\s+" + VALUE, found -> found.group(1));
        rule("(?<![\\w'])\\d{4}-\\d\\d-\\d\\d(?:T[\\d:.]++(?:Z|[+-][\\d:]++)?)?", found -> hide(found.group()));
        rule(
                "(?<![\\w./-])\\d[\\d.]*e[+-]?\\d\\d?\\b",
                found -> found.group().matches("\\d+(\\.\\d+)?\\D.*")
                                && found.group().indexOf('.') == found.group().lastIndexOf('.')
                        ? new BigDecimal(found.group()).toPlainString()
                        : found.group());
        rule("\\[\\?\\((.*)\\)]", found -> "[" + found.group(1) + "]");
        rule("\\[\\?", found -> "[");
        rule("^\\s*\\$\\[(.*)]\\s*$", found -> found.group(1));
        rule("(?<![\\w\\]])[$@]\\.", found -> "");
        rule("\\s*(\\|\\||&&?|!==|===?|<>|=>|=<|%)\\s*", found -> " " + OPERATORS.get(found.group(1)) + " ");
        rule("\\s(eq|ne|lt|le|gt|ge|and|or)(?=[\\s(])", found -> " " + OPERATORS.get(lower(found.group(1))));
        rule("(?<=['\\d])\\s*\\|\\s*(?=@|data)", found -> " or ");
    }

    /** JavaScript's and Java's calls on a value. */
    private void methods() {
        rule(LIST + "\\.(?:includes|contains)\\(([^()]++)\\)", found -> anyOf(found.group(2), found.group(1)));
        rule(
                RECEIVER + "(toLowerCase|trim|length|size)(?:\\(\\)|(?=\\s*[=!<>]))",
                found -> found.group(2) + "(" + found.group(1) + ")");
        rule(
                RECEIVER + "(contains|includes|startsWith|endsWith)\\(",
                found -> found.group(2) + "(" + found.group(1) + ", ");
        rule(RECEIVER + "equals\\(" + VALUE + "\\)", found -> found.group(1) + " = " + found.group(2));
        rule(
                RECEIVER + "(?:equalsIgnoreCase\\(" + VALUE + "\\)|toUpperCase\\(\\) = " + VALUE + ")",
                found -> "upper(" + found.group(1) + ") = "
                        + Objects.requireNonNullElse(found.group(2), found.group(3)));
    }

    /** Dots, names without their {@code @}, keys that are no XML names, and words without quotes. */
    private void paths() {
        rule("(?<==)(\\s*)(true|false)\\b(?!\\s*\\()", found -> found.group(1) + hide(lower(found.group(2))));
        rule(
                "(?<==)(\\s*)(\\p{L}[\\w-]*+)(?=\\s*(?:$|[\\])]|and\\b|or\\b))",
                found -> PathRules.isNull(found.group(2)) ? found.group() : found.group(1) + hide(found.group(2)));
        rule("\\[0]", found -> "[1]");
        rule("(?<=])\\.(?=\\w)", found -> "/");
        rule("(?<![@\\w./'\\]:-])(@?\\p{L}[\\w-]*+(?:[./][\\w:$-]++)*+)(?![\\w/]|\\s*+\\()", found -> {
            String written = found.group(1);
            boolean inPredicate = count(found.start(), '[') > count(found.start(), ']')
                    && !text.stripLeading().startsWith("CommonBaseEvent[");
            String path = StaticContext.EVENT.pathThrough(
                    List.of(written.replace("@", "").split("[./]")));
            boolean unknown = path.startsWith("data/") && !written.matches("@?(event\\.)?data[./].*");
            boolean synonym = !written.contains(".") && !written.contains("/") && !path.equals("@" + written);
            return inPredicate || unknown || synonym || written.contains("::")
                    ? written
                    : QUOTED.matcher(path).replaceAll(key -> hide(key.group(1)));
        });
        rule(
                "(?<![@\\w./'\\]:-])(\\p{L}\\w*+)(?=\\s++(?:not\\s++)?(?:in|i?like|between|is)\\b)",
                found -> lower(found.group()).equals("not") || count(found.start(), '[') > count(found.start(), ']')
                        ? found.group()
                        : StaticContext.EVENT.pathThrough(List.of(found.group())));
    }

    private void keywords() {
        rule(
                OPERAND + "\\s+(not\\s+)?between\\s+" + VALUE + "\\s+and\\s+" + VALUE,
                found -> negated(
                        found.group(2),
                        "(" + found.group(1) + " >= " + found.group(3) + " and " + found.group(1) + " <= "
                                + found.group(4) + ")"));
        rule(
                OPERAND + "(?:\\s*(!)=|\\s*=|\\s+(not\\s+)?in)\\s*" + LIST,
                found -> negated(
                        found.group(2) == null ? found.group(3) : "not", anyOf(found.group(1), found.group(4))));
        rule(
                OPERAND + "\\s*=\\s*(" + VALUE + "(?:\\s*[|,]\\s*" + VALUE + ")++)(?=\\s*(?:$|]|and\\b|or\\b))",
                found -> anyOf(found.group(1), found.group(2).replace('|', ',')));
        rule(VALUE + "\\s+in\\s+(" + PATH + ")", found -> found.group(2) + " = " + found.group(1));
        rule(OPERAND + "\\s+(not\\s+)?(i)?like\\s+('\\d+')", found -> {
            String pattern = string(found.group(4));
            String test = found.group(3) == null
                    ? like(found.group(1), pattern, this::hide)
                    : like("lower-case(" + found.group(1) + ")", lower(pattern), this::hide);
            return found.group(2) == null ? test : "not(" + test + ")";
        });
        rule(
                OPERAND + "\\s+(contains|starts[- ]?with|ends[- ]?with)\\s+" + VALUE,
                found -> found.group(2).replace(" ", "") + "(" + found.group(1) + ", " + found.group(3) + ")");
        rule(
                OPERAND + "(?:\\s+is\\s+not|\\s*!=)\\s*(?:null|undefined)\\b",
                found -> found.group(1) + " != " + hide(""));
        rule(
                OPERAND + "(?:\\s+is|\\s*=)\\s*(?:null|undefined)\\b",
                found -> "not(" + found.group(1) + " != " + hide("") + ")");
        rule(OPERAND + "\\s+is\\s+(true|false)\\b", found -> found.group(1) + " = " + hide(lower(found.group(2))));
        rule(
                OPERAND + "(\\s*[<>!]?=?\\s*" + VALUE + "\\s+(?:and|or)\\s+)(?=[<>=]|!=)",
                found -> found.group(1) + found.group(2) + found.group(1) + " ");
        rule("(?:!|\\bnot)\\s*\\(", found -> "not(");
        rule(
                "(?:!(?!=)|\\bnot\\s)\\s*" + OPERAND + "(\\s*(?:[<>!]?=|[<>])\\s*" + VALUE + ")?",
                found -> "not(" + found.group(1) + Objects.toString(found.group(2), "") + ")");
    }

    private void functions() {
        rule(
                "\\b(?:upper-case|upper|ucase)\\(([^()]++)\\)(\\s*(?:!?=|,)\\s*)('\\d+')",
                found -> "lower-case(" + found.group(1) + ")" + found.group(2) + hide(lower(string(found.group(3)))));
        rule("\\bmatches\\(([^(),]++),\\s*('\\d+')\\)", found -> {
            String pattern = ("%" + string(found.group(2)) + "%")
                    .replace("%^", "")
                    .replace("$%", "")
                    .replace(".*", "%");
            return pattern.matches("[\\p{L}\\d %_/:-]*") ? like(found.group(1), pattern, this::hide) : found.group();
        });
        rule(
                "(?<![@\\w./-])[\\w-]++(?=\\()",
                found -> FUNCTIONS.getOrDefault(lower(found.group()).replaceAll("[_-]", ""), found.group()));
    }

    private void rule(String regex, Function<MatchResult, String> replacement) {
        // Each rule may repeat a path for every item of a list, so the text is bounded again.
        if (text.length() <= 4 * LONGEST) {
            text = Pattern.compile(regex, Pattern.CASE_INSENSITIVE)
                    .matcher(text)
                    .replaceAll(found -> Matcher.quoteReplacement(replacement.apply(found)));
        }
    }

    private static String anyOf(String path, String values) {
        return Arrays.stream(values.split(","))
                .map(value -> path + " = " + value.strip())
                .collect(Collectors.joining(" or ", "(", ")"));
    }

    private static String negated(@Nullable String not, String bracketed) {
        return not == null ? bracketed : "not" + bracketed;
    }

    private long count(int end, char wanted) {
        return text.chars().limit(end).filter(c -> c == wanted).count();
    }

    private String hide(String value) {
        strings.add(value);
        return "'" + (strings.size() - 1) + "'";
    }

    /** The string that a stand-in hides. A stray quote can make other digits look like one, and those stay as they are. */
    private String string(String hidden) {
        String digits = hidden.replace("'", "");
        return digits.matches("\\d{1,4}") && Integer.parseInt(digits) < strings.size()
                ? strings.get(Integer.parseInt(digits))
                : digits;
    }

    private static String lower(String word) {
        return word.toLowerCase(Locale.ROOT);
    }
}
