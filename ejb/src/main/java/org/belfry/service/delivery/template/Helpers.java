package org.belfry.service.delivery.template;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.github.jknack.handlebars.Handlebars.SafeString;
import com.github.jknack.handlebars.Helper;
import com.github.jknack.handlebars.Options;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** All the helpers that a template can call. Those of the library that read files or run scripts are left out. */
final class Helpers {
    static final Map<String, Helper<Object>> ALL = Map.ofEntries(
            Map.entry("if", Blocks::when),
            Map.entry("unless", Blocks::unless),
            Map.entry("with", Blocks::with),
            Map.entry("each", Blocks::each),
            Map.entry("lookup", Helpers::lookup),
            Map.entry("json", (value, options) -> json(value)),
            Map.entry("default", (value, options) -> value == null || "".equals(value) ? second(options) : value),
            Map.entry("chat", (value, options) -> chat(text(value))),
            Map.entry("truncate", orField(Helpers::truncate)),
            Map.entry("date", orField(Helpers::date)),
            Map.entry("eq", test((a, b) -> a.equals(b))),
            Map.entry("ne", test((a, b) -> !a.equals(b))),
            Map.entry("lt", ordering(sign -> sign < 0)),
            Map.entry("lte", ordering(sign -> sign <= 0)),
            Map.entry("gt", ordering(sign -> sign > 0)),
            Map.entry("gte", ordering(sign -> sign >= 0)));

    private Helpers() {}

    /** A value as a template writes it: objects and arrays as JSON, and nothing for one that is absent. */
    static String text(@Nullable Object value) {
        String text =
                value instanceof Map || value instanceof List ? toJson(value) : value == null ? "" : value.toString();
        Rendering.spend(text.length());
        return text;
    }

    private static Object json(@Nullable Object value) {
        String json = text(toJson(value));
        return Rendering.escaping() == Escaping.JSON ? new SafeString(json) : json;
    }

    private static String toJson(@Nullable Object value) {
        try {
            return Json.MAPPER.writeValueAsString(value instanceof SafeString ? value.toString() : value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In Slack's markup, angle brackets make links and mentions. */
    private static String chat(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static @Nullable Object lookup(@Nullable Object container, Options options) {
        // Handlebars.js gives back a false value, such as 0, as it is.
        boolean isFalse = Boolean.FALSE.equals(container)
                || "".equals(container)
                || Integer.valueOf(0).equals(container);
        return isFalse ? container : Scope.around(options.context).member(container, text(second(options)));
    }

    /** Without arguments the helper's name means a field, as in {@code {{#each lines}}{{date}}{{/each}}}. */
    private static Helper<Object> orField(Helper<Object> helper) {
        return (value, options) -> {
            if (!Blocks.hasNoArguments(options)) {
                return helper.apply(value, options);
            }
            Object field = Scope.around(options.context).named(options.helperName);
            return options.tagType.inline() ? field : Blocks.section(field, options, options.fn, options.inverse);
        };
    }

    private static String truncate(@Nullable Object value, Options options) {
        String length = text(second(options));
        if (!length.matches("\\d{1,9}")) {
            throw new IllegalArgumentException("truncate takes a text and a number of characters");
        }
        String text = text(value);
        int most = Integer.parseInt(length);
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most));
    }

    private static String date(@Nullable Object value, Options options) {
        String zone = options.params.length > 1 ? text(options.params[1]) : "";
        return Dates.format(text(value), text(second(options)), zone.isEmpty() ? Dates.DEFAULT_ZONE : zone);
    }

    private static Object second(Options options) {
        if (options.params.length == 0) {
            throw new IllegalArgumentException(options.helperName + " takes two values");
        }
        return options.params[0] == null ? "" : options.params[0];
    }

    /** A comparison of two values as text, which serves as a block and as a sub-expression. */
    private static Helper<Object> test(BiPredicate<String, String> comparison) {
        return (value, options) -> {
            boolean holds = comparison.test(text(value), text(second(options)));
            if (options.tagType.inline()) {
                return holds;
            }
            return (holds ? options.fn : options.inverse).apply(options.context);
        };
    }

    private static Helper<Object> ordering(IntPredicate sign) {
        return test((a, b) -> isNumber(a) && isNumber(b) && sign.test(new BigDecimal(a).compareTo(new BigDecimal(b))));
    }

    private static boolean isNumber(String text) {
        return text.matches("-?\\d{1,99}(\\.\\d{1,99})?([eE][-+]?\\d{1,3})?");
    }
}
