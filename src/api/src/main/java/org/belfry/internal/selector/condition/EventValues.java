package org.belfry.internal.selector.condition;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One event's values at the paths that some atom tests. */
public final class EventValues {
    private final Map<String, PathValues> byPath = new HashMap<>();

    /** Notes a value. Those of one path must come in document order. */
    public void add(String path, String text) {
        byPath.computeIfAbsent(path, PathValues::new).add(text);
    }

    /** The values at a path, or null if the event has none. */
    public @Nullable PathValues at(String path) {
        return byPath.get(path);
    }

    /** The paths at which the event has values. */
    public Set<String> paths() {
        return byPath.keySet();
    }
}
