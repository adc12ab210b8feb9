package org.belfry.internal.selector;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.belfry.internal.event.Spelling;

/** Logs the warnings about selectors where there is no reply to put them in. A repeated one is logged once. */
public final class WarningLog {
    private static final int MOST_REMEMBERED = 1000;
    private static final Set<String> LOGGED = ConcurrentHashMap.newKeySet();

    private WarningLog() {}

    /** Logs a selector's warnings, after the words that say where it is used. */
    public static void log(String user, Selector selector) {
        selector.warnings().forEach(warning -> log(user + " " + Spelling.quote(selector.text()) + ". " + warning));
    }

    /** Logs one warning. */
    public static void log(String warning) {
        if (LOGGED.size() > MOST_REMEMBERED) {
            LOGGED.clear();
        }
        if (LOGGED.add(warning)) {
            System.getLogger(WarningLog.class.getName()).log(System.Logger.Level.WARNING, warning);
        }
    }
}
