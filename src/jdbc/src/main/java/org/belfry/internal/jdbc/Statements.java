package org.belfry.internal.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Runs statements on a connection. Only those with arguments are prepared, and so kept by the driver. */
public record Statements(Connection connection) {
    /** Makes a value of the current row. */
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Says how many rows it changed. */
    public int update(String sql, Object... arguments) throws SQLException {
        try (Statement statement = create(sql, arguments)) {
            execute(statement, sql, arguments);
            return statement.getUpdateCount();
        }
    }

    public <T> List<T> list(String sql, RowReader<T> reader, Object... arguments) throws SQLException {
        try (Statement statement = create(sql, arguments)) {
            execute(statement, sql, arguments);
            try (ResultSet rows = statement.getResultSet()) {
                List<T> values = new ArrayList<>();
                while (rows.next()) {
                    values.add(reader.read(rows));
                }
                return values;
            }
        }
    }

    private Statement create(String sql, Object[] arguments) throws SQLException {
        return arguments.length == 0 ? connection.createStatement() : connection.prepareStatement(sql);
    }

    private static void execute(Statement statement, String sql, Object[] arguments) throws SQLException {
        if (arguments.length == 0) {
            statement.execute(sql);
        } else {
            PreparedStatement prepared = (PreparedStatement) statement;
            for (int i = 0; i < arguments.length; i++) {
                prepared.setObject(i + 1, arguments[i]);
            }
            prepared.execute();
        }
    }
}
