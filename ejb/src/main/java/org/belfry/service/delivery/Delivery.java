package org.belfry.service.delivery;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.text.Documents;
import org.jspecify.annotations.Nullable;

/**
 * What has become of one notification to one subscription.
 *
 * @param id the notification's
 * @param superseded it is dead and will not be retried, because a later notification of its event was delivered
 * @param nextAttemptAt absent while an earlier notification of its event or ordering key is pending
 * @param attempts the latest, oldest first
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Delivery(
        String id,
        String type,
        String globalInstanceId,
        long revision,
        DeliveryState state,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean superseded,
        Instant createdAt,
        @Nullable Instant nextAttemptAt,
        @Nullable Instant finishedAt,
        List<Attempt> attempts) {

    static final String COLUMNS = """
            id, notification_id, type, event_id, revision, state, state = 'dead' and body is null as superseded,
            created_at, due_at, finished_at, attempts""";

    /** Without what receivers and scripts wrote, which is for administrators. */
    public Delivery withoutOutput() {
        List<Attempt> stripped = attempts.stream().map(Attempt::withoutOutput).toList();
        return new Delivery(
                id,
                type,
                globalInstanceId,
                revision,
                state,
                superseded,
                createdAt,
                nextAttemptAt,
                finishedAt,
                stripped);
    }

    Delivery asSuperseded() {
        return new Delivery(
                id, type, globalInstanceId, revision, state, true, createdAt, nextAttemptAt, finishedAt, attempts);
    }

    static Delivery read(ResultSet row) throws SQLException {
        return new Delivery(
                row.getString("notification_id"),
                row.getString("type"),
                row.getString("event_id"),
                row.getLong("revision"),
                DeliveryState.stored(row.getString("state")),
                row.getBoolean("superseded"),
                RowReader.instant(row, "created_at"),
                RowReader.instantOrNull(row, "due_at"),
                RowReader.instantOrNull(row, "finished_at"),
                Arrays.stream((String[]) row.getArray("attempts").getArray())
                        .map(attempt -> Documents.read(attempt, Attempt.class))
                        .toList());
    }
}
