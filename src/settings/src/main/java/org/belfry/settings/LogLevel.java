package org.belfry.settings;

import java.util.Locale;
import java.util.logging.Level;

/** How much is logged, from the most to the least. */
public enum LogLevel {
    DEBUG(Level.FINE),
    INFO(Level.INFO),
    WARN(Level.WARNING),
    ERROR(Level.SEVERE);

    private final int threshold;

    LogLevel(Level level) {
        threshold = level.intValue();
    }

    /** The nearest level that is not above one of {@code java.util.logging}. */
    public static LogLevel of(Level level) {
        LogLevel nearest = DEBUG;
        for (LogLevel candidate : values()) {
            nearest = level.intValue() >= candidate.threshold ? candidate : nearest;
        }
        return nearest;
    }

    /** Takes the names that the text log shows too. */
    static LogLevel parse(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "debug", "fine" -> DEBUG;
            case "info" -> INFO;
            case "warn", "warning" -> WARN;
            case "error", "severe" -> ERROR;
            default -> throw new IllegalArgumentException("expected error, warn, info or debug");
        };
    }
}
