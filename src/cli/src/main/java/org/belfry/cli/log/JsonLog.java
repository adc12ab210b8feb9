package org.belfry.cli.log;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.belfry.cli.process.ChildProcesses;
import org.belfry.cli.process.LogFile;
import org.belfry.host.JsonLogFormat;
import org.belfry.host.Report;
import org.belfry.settings.LogLevel;

/** Everything is one JSON object a line on standard output. The children's entries go to their files too. */
public final class JsonLog implements NodeLog {
    private static final Pattern POSTGRESQL_START = Pattern.compile("\\S+ \\S+ \\S+ \\[\\d+] ([A-Z]+)\\d?: +");

    /** ASCII is right in every locale, and has no line separator that only some readers know. */
    private final JsonMapper json =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private final String mark = UUID.randomUUID().toString();
    private final Consumer<String> output;
    private final LogLevel lowest;
    private final UnaryOperator<String> launcherMask;

    /** {@code output} writes each line whole, and {@code mask} hides the secrets in what the launcher says. */
    public JsonLog(Consumer<String> output, LogLevel lowest, UnaryOperator<String> mask) {
        this.output = output;
        this.lowest = lowest;
        this.launcherMask = mask;
    }

    @Override
    public void announce(String message) {
        output.accept(line(LogEntry.now(LogLevel.INFO, Source.LAUNCHER, message), launcherMask));
    }

    @Override
    public void warn(String message) {
        write(LogEntry.now(LogLevel.WARN, Source.LAUNCHER, message), launcherMask, output);
    }

    /** Why the launcher ends. */
    public void fail(String message) {
        write(LogEntry.now(LogLevel.ERROR, Source.LAUNCHER, message), launcherMask, output);
    }

    @Override
    public BiConsumer<Source, String> open(Path file, UnaryOperator<String> mask) throws IOException {
        Consumer<String> both = output.andThen(new LogFile(file, this::warn));
        return (source, text) -> entries(source, text).forEach(entry -> write(entry, mask, both));
    }

    @Override
    public CompletableFuture<Void> read(InputStream from, Consumer<String> entries) {
        return ChildProcesses.readWith(from, lines -> new LineJoiner(this::isWhole, entries).copy(lines));
    }

    @Override
    public List<String> serverOptions() {
        return List.of("-D" + JsonLogFormat.MARK + "=" + mark);
    }

    /** The server's entries and reports are one line each, and must not wait for an application's next. */
    private boolean isWhole(String line) {
        return line.contains(mark)
                || Stream.of(Report.values()).anyMatch(report -> report.in(line).isPresent());
    }

    private List<LogEntry> entries(Source source, String text) {
        return switch (source) {
            case LAUNCHER -> List.of(LogEntry.now(LogLevel.WARN, source, text));
            case APPLICATION -> List.of(LogEntry.now(LogLevel.INFO, source, text));
            case POSTGRESQL -> List.of(ofPostgresql(text));
            case SERVER -> ofServer(text);
        };
    }

    /** The JVM and applications write to standard error too, and may leave a line unfinished. */
    private List<LogEntry> ofServer(String text) {
        int at = text.indexOf(mark);
        if (at >= 0) {
            try {
                return List.of(
                        LogEntry.now(LogLevel.WARN, Source.SERVER, text.substring(0, at)),
                        json.readValue(text.substring(at + mark.length()), LogEntry.class));
            } catch (JsonProcessingException interrupted) {
                return ofServer(text.replace(mark, ""));
            }
        }
        return List.of(LogEntry.now(LogLevel.WARN, Source.SERVER, text));
    }

    private static LogEntry ofPostgresql(String text) {
        Matcher start = POSTGRESQL_START.matcher(text);
        if (!start.lookingAt()) {
            return LogEntry.now(LogLevel.WARN, Source.POSTGRESQL, text);
        }
        LogLevel level = switch (start.group(1)) {
            case "PANIC", "FATAL", "ERROR" -> LogLevel.ERROR;
            case "WARNING" -> LogLevel.WARN;
            default -> LogLevel.INFO;
        };
        return LogEntry.now(level, Source.POSTGRESQL, text.substring(start.end()));
    }

    private void write(LogEntry entry, UnaryOperator<String> mask, Consumer<String> to) {
        boolean empty = entry.message().isEmpty() && entry.exception() == null;
        if (!empty && entry.level().compareTo(lowest) >= 0) {
            to.accept(line(entry, mask));
        }
    }

    private String line(LogEntry entry, UnaryOperator<String> mask) {
        try {
            return json.writeValueAsString(entry.masked(mask));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
