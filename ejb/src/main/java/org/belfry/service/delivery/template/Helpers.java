package org.belfry.service.delivery.template;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.github.jknack.handlebars.Handlebars.SafeString;
import com.github.jknack.handlebars.Helper;
import com.github.jknack.handlebars.Options;
import com.github.jknack.handlebars.helper.EachHelper;
import com.github.jknack.handlebars.helper.IfHelper;
import com.github.jknack.handlebars.helper.UnlessHelper;
import com.github.jknack.handlebars.helper.WithHelper;
import java.io.IOException;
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
            Map.entry("if", IfHelper.INSTANCE),
            Map.entry("unless", UnlessHelper.INSTANCE),
            Map.entry("with", WithHelper.INSTANCE),
            Map.entry("each", Helpers::each),
            Map.entry("lookup", Helpers::lookup),
            Map.entry("json", (value, options) -> json(value)),
            Map.entry("default", (value, options) -> value == null || "".equals(value) ? second(options) : value),
            Map.entry("chat", (value, options) -> chat(text(value))),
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

    private static Object each(@Nullable Object items, Options options) throws IOException {
        long count = items instanceof List<?> list ? list.size() : items instanceof Map<?, ?> map ? map.size() : 1;
        Rendering.spend(count * (options.fn.text().length() + 1));
        return EachHelper.INSTANCE.apply(items, options);
    }

    private static Object lookup(@Nullable Object container, Options options) {
        String key = text(second(options));
        Object found = null;
        if (container instanceof Map<?, ?> map) {
            found = map.get(key);
        } else if (container instanceof List<?> list
                && key.matches("\\d{1,9}")
                && Integer.parseInt(key) < list.size()) {
            found = list.get(Integer.parseInt(key));
        }
        return found == null ? "" : found;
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
            return holds ? options.fn() : options.inverse();
        };
    }

    private static Helper<Object> ordering(IntPredicate sign) {
        return test((a, b) -> isNumber(a) && isNumber(b) && sign.test(new BigDecimal(a).compareTo(new BigDecimal(b))));
    }

    private static boolean isNumber(String text) {
        return text.matches("-?\\d{1,99}(\\.\\d{1,99})?([eE][-+]?\\d{1,3})?");
    }
}
