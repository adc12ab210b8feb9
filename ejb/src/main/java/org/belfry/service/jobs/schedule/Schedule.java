package org.belfry.service.jobs.schedule;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.text.Documents;
import org.jspecify.annotations.Nullable;

/**
 * A schedule as users write and read it.
 *
 * @param nextAt ignored when written
 */
@JsonIgnoreProperties("warnings") // A reply may have them, and what was read can be written back.
public record Schedule(
        @Nullable String name,
        @Nullable String cron,
        @Nullable String zone,
        @Nullable String type,
        @Nullable ObjectNode parameters,
        @Nullable Instant nextAt) {

    static Schedule read(ResultSet row) throws SQLException {
        return new Schedule(
                row.getString("name"),
                row.getString("cron"),
                row.getString("zone"),
                row.getString("type"),
                Documents.read(row.getString("parameters"), ObjectNode.class),
                RowReader.instantOrNull(row, "next_at"));
    }
}
