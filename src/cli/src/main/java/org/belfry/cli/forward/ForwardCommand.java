package org.belfry.cli.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.belfry.cli.home.Failure;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.terminal.Text;
import org.belfry.jdbc.OutboxForwarder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs an {@link OutboxForwarder} until the process is stopped, or prints its tables. */
@Command(
        name = "forward",
        description = "Carries changes from the table belfry_app_outbox in an application's database to Belfry.",
        footer = {
            "  belfry forward --print-schema | psql shop",
            "  belfry forward --jdbc-url 'jdbc:postgresql://localhost/shop?user=shop'"
        })
public final class ForwardCommand extends ClientCommand {
    @Option(
            names = "--jdbc-url",
            paramLabel = "URL",
            defaultValue = "${env:BELFRY_JDBC_URL}",
            description =
                    "The application's database. Default: BELFRY_JDBC_URL, which other users cannot see; put a password there.")
    private @Nullable String jdbcUrl;

    @Option(names = "--driver", paramLabel = "JAR", description = "A JDBC driver. PostgreSQL's is built in.")
    private @Nullable Path driver;

    @Option(
            names = "--print-schema",
            paramLabel = "DATABASE",
            arity = "0..1",
            fallbackValue = "",
            description =
                    "Prints the tables for postgresql, h2 or mariadb, and ends. Default: as the URL says, else postgresql.")
    private @Nullable String schema;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (schema != null) {
            printSchema(schema.isEmpty() ? dialectOfUrl() : schema.toLowerCase(Locale.ROOT));
        } else if (jdbcUrl == null || jdbcUrl.isBlank()) {
            throw mistake("Give --jdbc-url, or --print-schema");
        } else {
            forward(new SingleConnectionSource(jdbcUrl.strip(), driver));
        }
        return 0;
    }

    private String dialectOfUrl() {
        return Stream.of("h2", "mariadb")
                .filter(name -> String.valueOf(jdbcUrl).startsWith("jdbc:" + name + ":"))
                .findFirst()
                .orElse("postgresql");
    }

    private void printSchema(String dialect) throws IOException {
        if (!List.of("postgresql", "h2", "mariadb").contains(dialect)) {
            throw mistake("--print-schema takes postgresql, h2 or mariadb");
        }
        try (InputStream text =
                Objects.requireNonNull(OutboxForwarder.class.getResourceAsStream("schema-" + dialect + ".sql"))) {
            spec.commandLine()
                    .getOut()
                    .append(new String(text.readAllBytes(), UTF_8))
                    .flush();
        }
    }

    /** A mistake in the set-up ends the command at once. Later failures are waited out. */
    private void forward(SingleConnectionSource database) throws InterruptedException {
        OutboxForwarder.Builder builder = connection().forwarder(database);
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("select id from belfry_app_outbox where 1 = 0");
        } catch (SQLException e) {
            throw new Failure(
                    "Cannot read belfry_app_outbox, which 'belfry forward --print-schema' defines: "
                            + Text.safe(String.valueOf(e.getMessage())),
                    e);
        }
        OutboxForwarder forwarder = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(forwarder::close));
        output().remark("Forwarding from belfry_app_outbox");
        new CountDownLatch(1).await();
    }
}
