package org.belfry.service.platform.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements. A transient failure is a {@code BelfryException} that is UNAVAILABLE. Arguments may be instants
 * and arrays of strings or numbers.
 */
public abstract class Sql {
    /** Few enough that rows of the largest events fit in memory. */
    private static final int STREAMED_ROWS = 32;

    /** Work on an open JDBC object, which gives a count of rows. */
    protected interface Use<T> {
        int of(T open) throws SQLException;
    }

    /** Gives a connection to one statement. */
    protected abstract int withConnection(Use<Connection> use) throws SQLException;

    /** A duration as the value of one of PostgreSQL's settings. */
    public static String setting(Duration duration) {
        return duration.toMillis() + "ms";
    }

    /** Runs a statement, and says how many rows it changed. */
    public int update(String sql, @Nullable Object... arguments) {
        return execute(sql, arguments, PreparedStatement::executeUpdate);
    }

    public <T> List<T> list(String sql, RowReader<T> reader, @Nullable Object... arguments) {
        List<T> rows = new ArrayList<>();
        execute(sql, arguments, statement -> read(statement, reader, rows::add));
        return rows;
    }

    public <T> Optional<T> first(String sql, RowReader<T> reader, @Nullable Object... arguments) {
        return list(sql, reader, arguments).stream().findFirst();
    }

    /** The number that a query of one row and column gives. */
    public long number(String sql, @Nullable Object... arguments) {
        return first(sql, row -> row.getLong(1), arguments).orElseThrow();
    }

    /** Streams a result of any size from one snapshot. Needs a transaction, in which the consumer may run statements. */
    public <T> void stream(String sql, RowReader<T> reader, Consumer<T> consumer, @Nullable Object... arguments) {
        execute(sql, arguments, statement -> {
            statement.setFetchSize(STREAMED_ROWS);
            return read(statement, reader, consumer);
        });
    }

    private static <T> int read(PreparedStatement statement, RowReader<T> reader, Consumer<T> consumer)
            throws SQLException {
        int count = 0;
        try (ResultSet rows = statement.executeQuery()) {
            for (; rows.next(); count++) {
                consumer.accept(reader.read(rows));
            }
        }
        return count;
    }

    private int execute(String sql, @Nullable Object[] arguments, Use<PreparedStatement> use) {
        try {
            return withConnection(connection -> {
                try (PreparedStatement statement = connection.prepareStatement(sql)) {
                    for (int i = 0; i < arguments.length; i++) {
                        Object argument = arguments[i];
                        statement.setObject(
                                i + 1, argument instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : argument);
                    }
                    return use.of(statement);
                }
            });
        } catch (SQLException e) {
            throw DatabaseFailure.of(e);
        }
    }
}
