package org.belfry.service.jobs.engine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.text.Documents;
import org.jspecify.annotations.Nullable;

/**
 * A job as users read it.
 *
 * @param error why the last attempt failed
 */
public record Job(
        String id,
        String type,
        ObjectNode parameters,
        JobState state,
        String requestedBy,
        int attempts,
        Progress progress,
        @Nullable ObjectNode result,
        @Nullable String error,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt) {

    /** How far the present attempt has come. The total is an estimate. */
    public record Progress(long done, @Nullable Long total) {}

    static Job read(ResultSet row) throws SQLException {
        String result = row.getString("result");
        return new Job(
                row.getString("id"),
                row.getString("type"),
                Documents.read(row.getString("parameters"), ObjectNode.class),
                JobState.valueOf(row.getString("state")),
                row.getString("requested_by"),
                row.getInt("attempts"),
                new Progress(row.getLong("done"), row.getObject("total", Long.class)),
                result == null ? null : Documents.read(result, ObjectNode.class),
                row.getString("error"),
                RowReader.instant(row, "created_at"),
                RowReader.instantOrNull(row, "started_at"),
                RowReader.instantOrNull(row, "finished_at"));
    }
}
