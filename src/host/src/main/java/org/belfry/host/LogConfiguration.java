package org.belfry.host;

import java.util.List;
import org.belfry.settings.ServerSettings;

/** What the log settings add to logging.properties. */
final class LogConfiguration {
    private static final String HANDLER = "java.util.logging.ConsoleHandler.";

    private LogConfiguration() {}

    /**
     * Only Belfry's own loggers go down to debug, since libraries would then log tokens and bodies. A higher level is set
     * on the handler, so that {@link StartWarnings} still hears its logger.
     */
    static List<String> of(Plan plan) {
        Class<?> format = plan.get(ServerSettings.JSON_LOG) ? JsonLogFormat.class : LogFormat.class;
        String level = switch (plan.get(ServerSettings.LOG_LEVEL)) {
            case DEBUG -> "org.belfry.level=FINE";
            case INFO -> HANDLER + "level=ALL";
            case WARN -> HANDLER + "level=WARNING";
            case ERROR -> HANDLER + "level=SEVERE";
        };
        return List.of(HANDLER + "formatter=" + format.getName(), level);
    }
}
