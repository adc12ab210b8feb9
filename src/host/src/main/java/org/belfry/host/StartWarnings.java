package org.belfry.host;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Passes what the service warns of as it starts to the launcher, where the user sees it without reading the log. */
final class StartWarnings extends Handler {
    private static final Logger STARTING = Logger.getLogger("org.belfry.service.container.Lifecycle");

    private StartWarnings() {}

    static void forward() {
        STARTING.addHandler(new StartWarnings());
    }

    @Override
    public void publish(LogRecord entry) {
        if (Level.WARNING.equals(entry.getLevel())) {
            Report.WARNING.send(entry.getMessage());
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
