package org.belfry.service.platform.text;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.selector.Selector;
import org.belfry.internal.selector.WarningLog;
import org.belfry.settings.LimitSettings;
import org.jspecify.annotations.Nullable;

/** Turns text into selectors. No text, or blank text, selects everything. */
public final class Selectors {
    private static final int MOST_REMEMBERED = 50_000;
    private static final Map<String, Selector> REMEMBERED = new ConcurrentHashMap<>();

    private Selectors() {}

    /** A selector that a user has just given, held to the limit and checked for terms that are always true. */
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
        return Selector.parse(text).checked();
    }

    /**
     * Checks a selector that is to be stored, and returns its text, or null if it is blank.
     *
     * @param replaced the selector stored in that place, which may always be saved again
     */
    public static @Nullable String storable(@Nullable String text, @Nullable String replaced) {
        if (text != null && text.equals(replaced)) {
            return text;
        }
        Names.requireStorable("selector", text);
        given(text);
        return text == null || text.isBlank() ? null : text;
    }

    /** A stored selector, which is never refused. These are remembered, since all of an owner's are loaded again when one changes. */
    public static Selector stored(@Nullable String text) {
        if (REMEMBERED.size() > MOST_REMEMBERED) {
            REMEMBERED.clear();
        }
        return text == null || text.isBlank() ? Selector.ALL : REMEMBERED.computeIfAbsent(text, Selectors::load);
    }

    private static Selector load(String text) {
        Selector selector = Selector.parse(text);
        if (selector.isRefused()) {
            WarningLog.log("Belfry keeps the meaning of, but would now refuse, the stored selector", selector);
        }
        return selector;
    }
}
