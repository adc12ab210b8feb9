package org.belfry.cli.log;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.belfry.cli.log.NodeLog.Source;
import org.belfry.host.JsonLogFormat;
import org.belfry.settings.LogLevel;
import org.jspecify.annotations.Nullable;

/** One line of the JSON log. Only the server's loggers give the last three. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record LogEntry(
        String time,
        LogLevel level,
        String source,
        String message,
        @Nullable String logger,
        @Nullable String thread,
        @Nullable String exception) {

    static LogEntry now(LogLevel level, Source source, String message) {
        String time = JsonLogFormat.TIME.format(Instant.now());
        return new LogEntry(time, level, source.name().toLowerCase(Locale.ROOT), message.strip(), null, null, null);
    }

    /** Secrets are masked before they are escaped, as they could not be found afterwards. */
    LogEntry masked(UnaryOperator<String> mask) {
        return new LogEntry(
                time,
                level,
                source,
                mask.apply(message),
                logger == null ? null : mask.apply(logger),
                thread == null ? null : mask.apply(thread),
                exception == null ? null : mask.apply(exception));
    }
}
