package org.belfry.acceptance.harness;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Runs SQL directly in a database, and not through the server. */
final class Sql {
    private Sql() {}

    /** Runs a statement on a connection of its own, and returns the first column of its result, if it has one. */
    static List<String> column(Callable<Connection> database, String sql, Object... arguments) {
        return Unchecked.get(() -> {
            try (Connection connection = database.call();
                    PreparedStatement statement = connection.prepareStatement(sql)) {
                for (int i = 0; i < arguments.length; i++) {
                    statement.setObject(i + 1, arguments[i]);
                }
                List<String> values = new ArrayList<>();
                if (statement.execute()) {
                    for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
                        values.add(rows.getString(1));
                    }
                }
                return values;
            }
        });
    }
}
