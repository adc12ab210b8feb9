package org.belfry.service.delivery.template;

import com.github.jknack.handlebars.Context;
import com.github.jknack.handlebars.Options;
import com.github.jknack.handlebars.Template;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The built-in block helpers, as Handlebars.js has them. The library calls these for a section too, which is a block
 * that names a value, such as {@code {{#event}}}.
 */
final class Blocks {
    private Blocks() {}

    static String when(@Nullable Object value, Options options) throws IOException {
        return (holds(value, options) ? options.fn : options.inverse).apply(Scope.around(options.context));
    }

    static String unless(@Nullable Object value, Options options) throws IOException {
        if (hasNoArguments(options)) {
            return section(value, options, options.inverse, options.fn);
        }
        return (holds(value, options) ? options.inverse : options.fn).apply(Scope.around(options.context));
    }

    static String with(@Nullable Object value, Options options) throws IOException {
        if (hasNoArguments(options)) {
            return section(value, options, options.fn, options.inverse);
        }
        Scope scope = Scope.around(options.context);
        return isEmpty(value)
                ? options.inverse.apply(scope)
                : options.fn.apply(scope.enter(value).withParameters(options.blockParams, null));
    }

    static String each(@Nullable Object items, Options options) throws IOException {
        return loop(items, options, options.fn, options.inverse);
    }

    static String section(@Nullable Object value, Options options, Template body, Template otherwise)
            throws IOException {
        Scope scope = Scope.around(options.context);
        if (value == null || value instanceof Boolean) {
            return (Boolean.TRUE.equals(value) ? body : otherwise).apply(scope);
        }
        return value instanceof List ? loop(value, options, body, otherwise) : body.apply(scope.enter(value));
    }

    static boolean hasNoArguments(Options options) {
        return Integer.valueOf(0).equals(options.data(Context.PARAM_SIZE));
    }

    private static String loop(@Nullable Object items, Options options, Template body, Template otherwise)
            throws IOException {
        Scope scope = Scope.around(options.context);
        List<?> keys = List.of();
        if (items instanceof List<?> list) {
            keys = IntStream.range(0, list.size()).boxed().toList();
        } else if (items instanceof Map<?, ?> map) {
            keys = List.copyOf(map.keySet());
        }
        if (keys.isEmpty()) {
            return otherwise.apply(scope);
        }
        Rendering.spend(keys.size() * (body.text().length() + 1L));
        int base = options.hash.get("base") instanceof Integer given ? given : 0;
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < keys.size(); i++) {
            Object key = keys.get(i);
            Object item = items instanceof List<?> list ? list.get(i) : scope.member(items, key.toString());
            out.append(body.apply(scope.enter(item)
                    .withLoop(variables(key, base + i, i == 0, i == keys.size() - 1))
                    .withParameters(options.blockParams, key)));
        }
        return out.toString();
    }

    /** The last three, like {@code base}, are not in Handlebars.js, but templates of release 1.0.0 could use them. */
    private static Map<String, Object> variables(Object key, int index, boolean first, boolean last) {
        return Map.of(
                "@key", key,
                "@index", index,
                "@first", first,
                "@last", last,
                "@index_1", index + 1,
                "@even", index % 2 == 0 ? "even" : "",
                "@odd", index % 2 == 0 ? "" : "odd");
    }

    private static boolean holds(@Nullable Object value, Options options) {
        if (value instanceof Number number && number.doubleValue() == 0) {
            return Boolean.TRUE.equals(options.hash.get("includeZero"));
        }
        return !isEmpty(value);
    }

    private static boolean isEmpty(@Nullable Object value) {
        return value == null
                || Boolean.FALSE.equals(value)
                || (value instanceof CharSequence text && text.isEmpty())
                || (value instanceof List<?> list && list.isEmpty());
    }
}
