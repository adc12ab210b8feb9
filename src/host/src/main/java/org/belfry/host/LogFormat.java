package org.belfry.host;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.logging.Formatter;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** One entry a line. Further lines of an entry are indented, so that no text in a message can pass for an entry. */
public final class LogFormat extends Formatter {
    @Override
    public String format(LogRecord entry) {
        StringWriter text = new StringWriter().append(message(entry));
        if (entry.getThrown() != null) {
            entry.getThrown().printStackTrace(new PrintWriter(text.append('\n')));
        }
        return entry.getInstant().truncatedTo(ChronoUnit.MILLIS) + " "
                + entry.getLevel().getName() + " [" + entry.getLoggerName() + "] "
                + text.toString().strip().replaceAll("\\R", "\n\t") + "\n";
    }

    /** Many of Payara's messages are keys into a bundle that only the logger knows, or that no one does. */
    String message(LogRecord entry) {
        if (entry.getResourceBundle() == null && entry.getLoggerName() != null) {
            Logger logger = LogManager.getLogManager().getLogger(entry.getLoggerName());
            entry.setResourceBundle(logger == null ? null : logger.getResourceBundle());
        }
        String message = String.valueOf(formatMessage(entry));
        boolean bareKey = message.equals(entry.getMessage()) && !message.contains(" ");
        return bareKey && entry.getParameters() != null
                ? message + " " + Arrays.toString(entry.getParameters())
                : message;
    }
}
