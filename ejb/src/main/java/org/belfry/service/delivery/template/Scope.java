package org.belfry.service.delivery.template;

import com.github.jknack.handlebars.Context;
import com.github.jknack.handlebars.PathExpression;
import com.github.jknack.handlebars.internal.path.DataPath;
import com.github.jknack.handlebars.internal.path.IndexedPath;
import com.github.jknack.handlebars.internal.path.ParentPath;
import com.github.jknack.handlebars.internal.path.PropertyPath;
import com.github.jknack.handlebars.internal.path.ResolveParentPath;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What names mean at one place in a template, by the rules of Handlebars.js. The library's own contexts follow Mustache,
 * and look for an absent name in every enclosing block.
 */
final class Scope extends Context {
    private final Root root;
    private final Chain<@Nullable Object> values;
    private final Chain<Map<String, Object>> loops;
    private final Map<String, @Nullable Object> blockParameters;

    /** {@code previous} is found by its name but is no key of the notification, so {@code this} is the default body. */
    private record Root(Object notification, @Nullable Object previous) {}

    /** The innermost of something, and those that {@code ../} reaches. */
    private record Chain<T extends @Nullable Object>(
            T first, @Nullable Chain<T> outer) {
        @Nullable
        T up(int steps) {
            return steps == 0 ? first : outer == null ? null : outer.up(steps - 1);
        }
    }

    @SuppressWarnings("JdkObsolete") // The library casts to LinkedList.
    private Scope(
            Root root,
            Chain<@Nullable Object> values,
            Chain<Map<String, Object>> loops,
            Map<String, @Nullable Object> blockParameters) {
        super(values.first());
        this.root = root;
        this.values = values;
        this.loops = loops;
        this.blockParameters = blockParameters;
        // Where the library keeps its own records.
        data = new HashMap<>(Map.of(INVOCATION_STACK, new LinkedList<>()));
    }

    static Scope of(Object notification, @Nullable Object previous) {
        return new Scope(
                new Root(notification, previous),
                new Chain<@Nullable Object>(notification, null),
                new Chain<>(Map.of(), null),
                Map.of());
    }

    /** The scope of a tag. For a section over an object, the library has already made a context within it. */
    static Scope around(Context context) {
        return context instanceof Scope scope ? scope : around(context.parent());
    }

    /** Within a block that has this value as {@code this}. A block that keeps the value adds no level. */
    Scope enter(@Nullable Object value) {
        return isSame(value, values.first())
                ? this
                : new Scope(root, new Chain<@Nullable Object>(value, values), loops, blockParameters);
    }

    /** With the variables, such as {@code @index}, of one turn of a loop. */
    Scope withLoop(Map<String, Object> variables) {
        return new Scope(root, values, new Chain<>(variables, loops), blockParameters);
    }

    /** With the names of {@code as |value key|}, which stand for {@code this} and the key. */
    Scope withParameters(List<String> names, @Nullable Object key) {
        if (names.isEmpty()) {
            return this;
        }
        Map<String, @Nullable Object> all = new HashMap<>(blockParameters);
        for (int i = 0; i < Math.min(2, names.size()); i++) {
            all.put(names.get(i), i == 0 ? values.first() : key);
        }
        return new Scope(root, values, loops, all);
    }

    /** Makes the library prefer a parameter to a helper of the same name. */
    @Override
    public boolean isBlockParams() {
        return !blockParameters.isEmpty();
    }

    @Override
    public @Nullable Object get(List<PathExpression> path) {
        int up = 0;
        while (up < path.size() && (path.get(up) instanceof ParentPath || path.get(up) instanceof ResolveParentPath)) {
            up++;
        }
        Object value = values.up(up);
        for (int i = up; i < path.size(); i++) {
            PathExpression step = path.get(i);
            String name = step.toString();
            if (i == up && step instanceof DataPath) {
                value = variable(name, up);
            } else if (i == 0 && step instanceof PropertyPath) {
                value = named(name);
            } else if (step instanceof IndexedPath) {
                value = member(value, name.substring(1, name.length() - 1));
            } else if (step instanceof PropertyPath || step instanceof DataPath) {
                value = member(value, name);
            }
        }
        return value;
    }

    /** What a plain name stands for: a block parameter, or else a member of {@code this}. */
    @Nullable
    Object named(String name) {
        return blockParameters.containsKey(name) ? blockParameters.get(name) : member(values.first(), name);
    }

    @Nullable
    Object member(@Nullable Object container, String key) {
        if (container instanceof Map<?, ?> map) {
            return key.equals("previous") && isSame(map, root.notification()) ? root.previous() : map.get(key);
        }
        int length = container instanceof List<?> list ? list.size() : -1;
        if (container instanceof String text) {
            length = text.length();
        }
        if (length >= 0 && key.equals("length")) {
            return length;
        }
        int index = key.matches("\\d{1,9}") ? Integer.parseInt(key) : Integer.MAX_VALUE;
        if (index >= length) {
            return null;
        }
        return container instanceof List<?> list
                ? list.get(index)
                : String.valueOf(container).substring(index, index + 1);
    }

    private @Nullable Object variable(String name, int up) {
        Map<String, Object> variables = loops.up(up);
        if (variables == null) {
            return null;
        }
        return name.equals("@root") ? root.notification() : variables.get(name);
    }

    @SuppressWarnings("ReferenceEquality") // Objects and arrays are compared as JavaScript compares them.
    private static boolean isSame(@Nullable Object a, @Nullable Object b) {
        return a == b || (a != null && !(a instanceof Map || a instanceof List) && a.equals(b));
    }
}
