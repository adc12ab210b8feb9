package org.belfry.internal.selector;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.belfry.BelfryException;

/** Expressions from all of XPath 1.0, over the names and values of {@link RandomTestEvents}. */
final class RandomSelectors {
    private static final List<String> PATHS = words(
            "@severity @severity @msg @extensionName @globalInstanceId data data/a "
                    + "data/a data/b data/a/b data/a/a data/any data/* sourceComponentId sourceComponentId/@location "
                    + "sourceComponentId/@application situation situation/@categoryName situation/situationType "
                    + "situation/situationType/@type situation/situationType/@reportCategory situation/situationType/a "
                    + "extendedDataElements extendedDataElements/@name extendedDataElements/values cloudEvent/@subject cloudEvent/@source "
                    + "extendedDataElements/children/values a a/b a/@name . //a //values /CommonBaseEvent/data/a data/a/../b");
    private static final List<String> AXES = words("child descendant descendant-or-self parent ancestor self "
            + "ancestor-or-self following following-sibling preceding preceding-sibling");
    private static final List<String> TESTS = words("a b values * * node() text() comment()");
    private static final List<String> NEARBY =
            words(". . a b * values @name @location .. text() /CommonBaseEvent/@severity");
    private static final List<String> NUMBERS = words("0 1 2 2 12 -1 2.5 .5 10 70");
    private static final List<String> COMPARISONS = words("= = = != < <= > >=");

    private final Random random;
    private final boolean departures;
    private int predicateDepth;

    /** With departures, the selectors also use what Belfry reads otherwise than plain XPath does. */
    RandomSelectors(long seed, boolean departures) {
        random = new Random(seed);
        this.departures = departures;
    }

    /** Draws until a selector has no impossible name. Any other refusal fails the test. */
    static Selector valid(Supplier<String> texts) {
        while (true) {
            try {
                return Selector.parse(texts.get());
            } catch (BelfryException e) {
                if (!e.getMessage().matches("(?s).* has no (child|attribute) .*")) {
                    throw e;
                }
            }
        }
    }

    /** Mostly the terms that an index can use, joined with each other and with anything else. */
    String indexable(int depth) {
        if (departures && random.nextInt(8) == 0) {
            return addedFunction();
        }
        return switch (random.nextInt(depth == 0 ? 7 : 15)) {
            case 0, 1, 2 -> start() + " " + pick(COMPARISONS) + " " + constant();
            case 3 -> constant() + " " + pick(COMPARISONS) + " " + start();
            case 4 -> pick(List.of("starts-with(", "starts-with(", "contains(")) + start() + ", " + literal() + ")";
            case 5 -> start();
            case 6 ->
                pick(List.of("/@creationTime ", "/extendedDataElements/@values ")) + pick(COMPARISONS) + " " + time();
            case 7, 8 -> indexable(depth - 1) + " and " + indexable(depth - 1);
            case 9, 10 -> "(" + indexable(depth - 1) + " or " + indexable(depth - 1) + ")";
            case 11 ->
                filtered(depth) + (random.nextBoolean() ? "" : "/" + pick(NEARBY.subList(0, 9)) + " = " + constant());
            case 12 -> "starts-with(" + filtered(depth) + ", " + literal() + ")";
            case 13 -> pick(List.of("not(", "boolean(")) + indexable(depth - 1) + ")";
            default -> test(depth - 1);
        };
    }

    /** A test with one of the functions that XPath 1.0 lacks. */
    private String addedFunction() {
        String path = random.nextBoolean() ? start() : pick(List.of("/@creationTime", "/extendedDataElements/values"));
        String comparison = " " + pick(COMPARISONS) + " ";
        return switch (random.nextInt(7)) {
            case 0 -> "dateTime(" + path + ")" + comparison + time();
            case 1 -> path + comparison + "dateTime(" + time() + ")";
            case 2 -> "dateTime(" + time() + ")" + comparison + pick(List.of(path, "dateTime(" + path + ")"));
            case 3 -> "lower-case(" + start() + ")" + comparison + literal();
            case 4 -> literal() + comparison + "lower-case(" + start() + ")";
            case 5 -> "ends-with(" + start() + ", " + literal() + ")";
            default ->
                pick(List.of("starts-with", "ends-with", "contains")) + "(lower-case(" + start() + "), " + literal()
                        + ")";
        };
    }

    String any(int depth) {
        return switch (random.nextInt(5)) {
            case 0 -> test(depth);
            case 1 -> number(depth);
            case 2 -> string(depth);
            default -> nodes(depth);
        };
    }

    String test(int depth) {
        if (depth == 0) {
            return start() + " " + pick(COMPARISONS) + " " + constant();
        }
        int less = depth - 1;
        return switch (random.nextInt(9)) {
            case 0, 1, 2 -> "(" + any(less) + ") " + pick(COMPARISONS) + " (" + any(less) + ")";
            case 3 -> test(less) + pick(List.of(" and ", " or ")) + test(less);
            case 4 -> pick(List.of("not(", "boolean(")) + any(less) + ")";
            case 5 -> pick(List.of("contains(", "starts-with(")) + any(less) + ", " + string(less) + ")";
            case 6 -> pick(List.of("true()", "false()", "lang('en')"));
            case 7 -> "boolean(" + nodes(less) + ")";
            default -> nodes(less) + " " + pick(COMPARISONS) + " " + constant();
        };
    }

    String nodes(int depth) {
        if (depth == 0) {
            return start();
        }
        int less = depth - 1;
        return switch (random.nextInt(8)) {
            // The order of one element's attributes is each engine's own, so a union has them on one side only.
            case 0 -> "(" + nodes(less) + " | " + nodes(less) + (departures ? ")" : "/self::*)");
            case 1 -> "(" + nodes(less) + ")" + predicate(less);
            case 2 ->
                nodes(less) + pick(List.of("/..", "/.", "/@*[contains(name(), 'oc')]", "//a", "//*", "//text()", "/*"));
            case 3 -> nodes(less) + pick(List.of("/", "//")) + pick(TESTS) + predicate(less);
            default ->
                nodes(less) + "/" + pick(AXES) + "::" + pick(TESTS) + (random.nextBoolean() ? "" : predicate(less));
        };
    }

    private String number(int depth) {
        if (depth == 0) {
            return pick(NUMBERS);
        }
        int less = depth - 1;
        return switch (random.nextInt(7)) {
            case 0, 1 -> "(" + any(less) + ")" + pick(List.of(" + ", " - ", " * ", " div ", " mod ")) + number(less);
            case 2 -> pick(List.of("count(", "count(", "sum(")) + nodes(less) + ")";
            case 3 -> pick(List.of("floor(", "ceiling(", "round(", "number(")) + any(less) + ")";
            case 4 -> "string-length(" + any(less) + ")";
            case 5 -> "-(" + any(less) + ")";
            default -> pick(List.of("number()", "string-length()"));
        };
    }

    private String string(int depth) {
        if (depth == 0) {
            return literal();
        }
        int less = depth - 1;
        return switch (random.nextInt(7)) {
            case 0 -> pick(List.of("string(", "normalize-space(")) + any(less) + ")";
            case 1 -> pick(List.of("name(", "local-name(", "namespace-uri(")) + nodes(less) + ")";
            case 2 -> "concat(" + any(less) + ", " + any(less) + ")";
            case 3 -> pick(List.of("substring-before(", "substring-after(")) + any(less) + ", " + literal() + ")";
            case 4 ->
                "substring(" + any(less) + ", " + pick(NUMBERS)
                        + (random.nextBoolean() ? "" : ", " + pick(NUMBERS.subList(0, 5))) + ")";
            case 5 -> "translate(" + any(less) + ", " + literal() + ", " + literal() + ")";
            default -> pick(List.of("string()", "name()", "normalize-space()"));
        };
    }

    private String predicate(int depth) {
        return switch (random.nextInt(5)) {
            case 0 -> pick(List.of("[1]", "[2]", "[last()]", "[last() - 1]"));
            case 1 -> "[position() " + pick(COMPARISONS) + " " + pick(List.of("1", "2", "last()")) + "]";
            default -> inside(() -> test(depth));
        };
    }

    private String filtered(int depth) {
        String path = start();
        return (path.endsWith(".") ? "self::node()" : path)
                + (random.nextInt(5) == 0 ? predicate(0) : inside(() -> indexable(depth - 1)));
    }

    private String inside(Supplier<String> test) {
        predicateDepth++;
        String predicate = "[" + test.get() + "]";
        predicateDepth--;
        return predicate;
    }

    private String start() {
        if (departures && random.nextInt(12) == 0) {
            return pick(List.of("/data/a", "/@severity", "/sourceComponentId/@location", "/@creationTime"));
        }
        return pick(predicateDepth == 0 ? PATHS : NEARBY);
    }

    private String constant() {
        return random.nextBoolean() ? pick(NUMBERS) : departures && random.nextInt(8) == 0 ? time() : literal();
    }

    private String literal() {
        return "'" + pick(RandomTestEvents.TEXTS) + "'";
    }

    private String time() {
        return "'" + pick(RandomTestEvents.TIMES) + "'";
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }
}
