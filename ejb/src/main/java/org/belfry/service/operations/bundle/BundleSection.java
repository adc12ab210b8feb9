package org.belfry.service.operations.bundle;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.text.Selectors;
import org.jspecify.annotations.Nullable;

/** One list of a bundle. A refusal says which of its entries caused it. */
final class BundleSection<T> {
    private final String kind;
    private final Function<T, @Nullable String> naming;
    private final boolean given;
    private final Map<String, T> wanted = new LinkedHashMap<>();

    BundleSection(String kind, @Nullable List<T> entries, Function<T, @Nullable String> naming) {
        this.kind = kind;
        this.naming = naming;
        given = entries != null;
        for (T entry : Objects.requireNonNullElse(entries, List.<T>of())) {
            String name = entry == null ? null : naming.apply(entry);
            if (name == null) {
                throw new BelfryException(Reason.INVALID, kind + "s[" + wanted.size() + "] needs a name");
            }
            if (wanted.put(name, entry) != null) {
                throw new BelfryException(Reason.INVALID, "The " + kind + " '" + name + "' is given twice");
            }
        }
    }

    /** Skips an entry that is unchanged, so the caller does not need the role that changing it would take. */
    void putChanged(List<T> present, BiConsumer<String, T> put) {
        Set<T> unchanged = new HashSet<>(present);
        wanted.forEach((name, entry) -> {
            if (!unchanged.contains(entry)) {
                attempt(name, () -> put.accept(name, entry));
            }
        });
    }

    /** The names of the present entries that the list leaves out; none if the bundle has no such list. */
    List<String> others(List<T> present) {
        return present.stream()
                .map(entry -> String.valueOf(naming.apply(entry)))
                .filter(name -> given && !wanted.containsKey(name))
                .toList();
    }

    void deleteOthers(List<T> present, Consumer<String> delete) {
        others(present).forEach(name -> attempt(name, () -> delete.accept(name)));
    }

    Stream<String> warnings(Function<T, @Nullable String> selector) {
        return wanted.entrySet().stream()
                .flatMap(entry -> Selectors.stored(selector.apply(entry.getValue())).warnings().stream()
                        .map(warning -> place(entry.getKey()) + warning));
    }

    private String place(String name) {
        return "In the " + kind + " '" + name + "': ";
    }

    private void attempt(String name, Runnable change) {
        try {
            change.run();
        } catch (BelfryException e) {
            throw new BelfryException(e.getReason(), place(name) + e.getMessage(), e);
        }
    }
}
