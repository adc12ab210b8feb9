package org.belfry.cli.log;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Takes all that the launcher and its child processes say. */
public interface NodeLog {
    /** Who said something. */
    enum Source {
        LAUNCHER,
        /** The server's standard error, where its loggers write. */
        SERVER,
        /** The server's standard output. */
        APPLICATION,
        POSTGRESQL
    }

    /** The launcher's message that the node starts, is ready or has stopped. No log level hides it. */
    void announce(String message);

    /** The launcher's warning. */
    void warn(String message);

    /** Opens a log file. {@code mask} hides the secrets in a text. */
    BiConsumer<Source, String> open(Path file, UnaryOperator<String> mask) throws IOException;

    /** Hands a child's output on, entry by entry, on a thread of its own. The result is complete when it has ended. */
    CompletableFuture<Void> read(InputStream output, Consumer<String> entries);

    /** Options for the server's JVM. */
    List<String> serverOptions();
}
