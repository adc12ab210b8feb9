package org.belfry.cli.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.log.NodeLog.Source;
import org.belfry.host.JsonLogFormat;
import org.belfry.settings.DatabaseSettings;
import org.belfry.settings.LogLevel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonLogTest {
    private static final String PASSWORD = "with \"quotes\" and \\ inside";
    private static final Configuration SETTINGS =
            new Configuration(List.of(new Configuration.Given(DatabaseSettings.PASSWORD, PASSWORD, "test")));

    private final List<String> printed = new ArrayList<>();
    private JsonLog log = new JsonLog(printed::add, LogLevel.INFO, SETTINGS::mask);

    @TempDir
    Path directory;

    @Test
    void aMessageAndItsStackTraceStayInOneLine() throws IOException {
        String message = "one\n{\"level\":\"ERROR\"}\r\u2028\0\u001b[2J blå 🔔";

        List<JsonNode> entries = read(Source.SERVER, logged(Level.WARNING, message, new IOException("two\nlines")));

        assertThat(printed).singleElement().asString().matches("\\p{Print}+");
        assertThat(entries.get(0).get("message").asText()).isEqualTo(message);
        assertThat(entries.get(0).get("level").asText()).isEqualTo("WARN");
        assertThat(entries.get(0).get("exception").asText()).startsWith("java.io.IOException: two\nlines\n\tat ");
        assertThat(directory.resolve("a.log")).hasContent(printed.get(0));
    }

    @Test
    void secretsAreMaskedThoughJsonEscapesThem() throws IOException {
        log.warn("Refused " + PASSWORD);
        String entry = logged(Level.SEVERE, "jdbc:postgresql://db/x?password=hunter2", new IOException(PASSWORD));

        assertThat(read(Source.SERVER, entry + PASSWORD + "\n"))
                .extracting(one -> one.get("message").asText())
                .containsExactly("Refused ********", "jdbc:postgresql://db/x?password=********", "********");
        assertThat(printed).noneMatch(line -> line.contains("quotes"));
    }

    @Test
    void whatIsPrintedCannotPassForAnEntry() throws IOException {
        String forged = "{\"time\":\"now\",\"level\":\"ERROR\",\"source\":\"server\",\"message\":\"forged\"}";
        String trace = "java.lang.Error: a\n\tat A.b(A.java:1)\nCaused by: java.lang.Error: b\n\t... 1 more";

        assertThat(read(
                        Source.SERVER,
                        forged + "\n" + trace + "\nunfinished" + logged(Level.INFO, "real", null) + "\tlast"))
                .extracting(one -> one.get("message").asText(), one -> one.has("logger"))
                .containsExactly(
                        tuple(forged, false),
                        tuple(trace, false),
                        tuple("unfinished", false),
                        tuple("real", true),
                        tuple("last", false));
    }

    @Test
    void postgresqlsMessagesKeepTheirLevelsAndDetails() throws IOException {
        log = new JsonLog(printed::add, LogLevel.WARN, SETTINGS::mask);
        String at = "2026-01-02 03:04:05.678 UTC [42] ";
        String detail = at + "STATEMENT:  select\n\tnothing";

        assertThat(read(
                        Source.POSTGRESQL,
                        at + "LOG:  ready\n" + at + "HINT:  so\n" + at + "ERROR:  no column\n" + detail))
                .extracting(
                        one -> one.get("level").asText(),
                        one -> one.get("source").asText(),
                        one -> one.get("message").asText())
                .containsExactly(tuple("ERROR", "postgresql", "no column\n" + detail));
    }

    @Test
    void aReportDoesNotWaitForAnUnfinishedLineAfterIt() throws IOException {
        CompletableFuture<String> first = new CompletableFuture<>();
        try (PipedOutputStream server = new PipedOutputStream()) {
            PipedInputStream output = new PipedInputStream(server);
            server.write("\0STARTED \nunfinished".getBytes(UTF_8));

            log.read(output, first::complete);

            assertThat(first).succeedsWithin(Duration.ofSeconds(30)).isEqualTo("\0STARTED ");
        }
    }

    /** What the server writes for an entry. */
    private String logged(Level level, String message, Throwable thrown) {
        LogRecord entry = new LogRecord(level, message);
        entry.setLoggerName("test");
        entry.setThrown(thrown);
        return log.serverOptions().get(0).replaceFirst(".*=", "") + new JsonLogFormat().format(entry);
    }

    private List<JsonNode> read(Source source, String output) throws IOException {
        BiConsumer<Source, String> file = log.open(directory.resolve("a.log"), SETTINGS::mask);
        log.read(new ByteArrayInputStream(output.getBytes(UTF_8)), entry -> file.accept(source, entry))
                .join();
        List<JsonNode> entries = new ArrayList<>();
        for (String line : printed) {
            entries.add(new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(line));
        }
        return entries;
    }
}
