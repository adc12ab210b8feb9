package org.belfry.host;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.logging.Formatter;
import java.util.logging.LogRecord;
import org.belfry.settings.LogLevel;

/**
 * One entry a line, as a JSON object for the launcher. A random mark comes first, so that nothing which an application
 * prints to standard error can pass for an entry.
 */
public final class JsonLogFormat extends Formatter {
    /** The system property in which the launcher gives the mark. */
    public static final String MARK = "org.belfry.log-mark";

    /** Always with three decimals, so that times sort as text. */
    public static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private final JsonFactory json = new JsonFactory();
    private final LogFormat text = new LogFormat();
    private final String mark = System.getProperty(MARK, "");

    @Override
    public String format(LogRecord entry) {
        StringWriter line = new StringWriter().append(mark);
        try (JsonGenerator out = json.createGenerator(line)) {
            out.writeStartObject();
            out.writeStringField("time", TIME.format(entry.getInstant()));
            out.writeStringField("level", LogLevel.of(entry.getLevel()).name());
            out.writeStringField("source", "server");
            out.writeStringField("logger", entry.getLoggerName());
            out.writeStringField("thread", Thread.currentThread().getName());
            out.writeStringField("message", text.message(entry).strip());
            if (entry.getThrown() != null) {
                StringWriter trace = new StringWriter();
                entry.getThrown().printStackTrace(new PrintWriter(trace));
                out.writeStringField("exception", trace.toString().strip());
            }
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line + "\n";
    }
}
