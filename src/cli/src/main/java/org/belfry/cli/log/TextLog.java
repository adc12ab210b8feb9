package org.belfry.cli.log;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.belfry.cli.process.ChildProcesses;
import org.belfry.cli.process.LogFile;

/** The children's lines go to their files as they are. {@code output} gets announcements and what applications print. */
public record TextLog(Consumer<String> output, Consumer<String> warnings) implements NodeLog {
    @Override
    public void announce(String message) {
        output.accept(message);
    }

    @Override
    public void warn(String message) {
        warnings.accept(message);
    }

    @Override
    public BiConsumer<Source, String> open(Path file, UnaryOperator<String> mask) throws IOException {
        LogFile log = new LogFile(file, warnings);
        return (source, line) -> {
            String masked = mask.apply(line);
            log.accept(masked);
            if (source == Source.APPLICATION) {
                output.accept(masked);
            }
        };
    }

    @Override
    public CompletableFuture<Void> read(InputStream from, Consumer<String> entries) {
        return ChildProcesses.read(from, entries);
    }

    @Override
    public List<String> serverOptions() {
        return List.of();
    }
}
