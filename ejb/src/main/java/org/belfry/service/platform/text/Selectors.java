package org.belfry.service.platform.text;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.selector.Selector;
import org.belfry.settings.LimitSettings;
import org.jspecify.annotations.Nullable;

/** Turns text into selectors. No text, or blank text, selects everything. */
public final class Selectors {
    private static final int MOST_REMEMBERED = 50_000;
    private static final Map<String, Selector> REMEMBERED = new ConcurrentHashMap<>();

    private Selectors() {}

    /** A selector that a user has just given, held to the limit. */
    public static Selector given(@Nullable String text) {
        if (text == null || text.isBlank()) {
            return Selector.ALL;
        }
        long limit = LimitSettings.SELECTOR_SIZE.get();
        if (text.getBytes(StandardCharsets.UTF_8).length > limit) {
            throw new BelfryException(
                    Reason.INVALID,
                    "The selector is longer than " + limit + " bytes (" + LimitSettings.SELECTOR_SIZE.key() + ")");
        }
        return Selector.parse(text);
    }

    /** Checks a selector that is to be stored, and returns its text, or null if it is blank. */
    public static @Nullable String storable(@Nullable String text) {
        Names.requireStorable("selector", text);
        given(text);
        return text == null || text.isBlank() ? null : text;
    }

    /** A stored selector. These are remembered, since all of an owner's are loaded again when one changes. */
    public static Selector stored(@Nullable String text) {
        if (REMEMBERED.size() > MOST_REMEMBERED) {
            REMEMBERED.clear();
        }
        return text == null ? Selector.ALL : REMEMBERED.computeIfAbsent(text, Selector::parse);
    }
}
