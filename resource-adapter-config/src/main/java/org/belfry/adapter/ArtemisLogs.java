package org.belfry.adapter;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;

/** Keeps Artemis to warnings, unless the server's logging configuration says otherwise. */
final class ArtemisLogs {
    // A logger that nothing refers to is collected, and its level with it.
    private static final List<Logger> LOGGERS =
            List.of(Logger.getLogger("org.apache.activemq.artemis"), Logger.getLogger("org.apache.activemq.audit"));

    private static final Logger SERVER = Logger.getLogger("org.apache.activemq.artemis.core.server");

    /** Warnings of what is intended: a queue without a dead-letter or expiry address, and a dropped duplicate. */
    private static final Pattern NEEDLESS = Pattern.compile("AMQ222165|AMQ222166|AMQ222059");

    private ArtemisLogs() {}

    static void reduceToWarnings() {
        LOGGERS.stream().filter(logger -> logger.getLevel() == null).forEach(logger -> logger.setLevel(Level.WARNING));
        SERVER.setFilter(
                entry -> !NEEDLESS.matcher(String.valueOf(entry.getMessage())).lookingAt());
    }
}
