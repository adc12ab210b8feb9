package org.belfry.service.events.rulecache;

import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Something made from each owner's rules, and made again when {@link RuleCacheVersions} says that they have changed. */
public final class RuleCache<T> {
    private record Held<T>(long version, T value) {}

    private final Map<String, Held<T>> held = new ConcurrentHashMap<>();
    private final RuleCacheVersions versions;
    private final Function<String, T> loader;

    public RuleCache(RuleCacheVersions versions, Function<String, T> loader) {
        this.versions = versions;
        this.loader = loader;
    }

    /** The version is read before the rules, so they may be newer than it says but never older. */
    public T get(String owner) {
        OptionalLong version = versions.version(owner);
        if (version.isEmpty()) {
            return loader.apply(owner);
        }
        Held<T> known = held.get(owner);
        if (known == null || known.version() != version.getAsLong()) {
            known = new Held<>(version.getAsLong(), loader.apply(owner));
            held.put(owner, known);
        }
        return known.value();
    }
}
