package org.belfry.internal.jdbc;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.sql.DataSource;

/**
 * The forwarder's statements. No transaction is open while Belfry is called, so a paused forwarder holds no lock.
 *
 * <p>Forwarders need not exclude each other. A batch has all earlier changes of its events that are still in the table,
 * and Belfry applies a batch in order and each key once. The claim only saves them from sending the same batch.
 */
final class OutboxTable {
    /** How long a forwarder that has died holds up the others. */
    private static final Duration CLAIM = Duration.ofSeconds(5);

    /** So few are sent without a claim, whose commit would cost more than sending them twice. */
    private static final int FEW_ROWS = 4;

    private static final long BATCH_BYTES = 512 << 10;

    /**
     * The range of ids is always true. It makes PostgreSQL use the primary key; otherwise each poll would read all the
     * pages of the rows that were deleted since the last vacuum.
     */
    static final String OLDEST = """
            select id, claimed_until, octet_length(body) from belfry_app_outbox o
            where id between (select min(id) from belfry_app_outbox) and (select max(id) from belfry_app_outbox)
            and refusal is null and not exists (
                select 1 from belfry_app_outbox r where r.event_id = o.event_id and r.id < o.id and r.refusal is not null)
            order by id limit %d""";

    private final DataSource dataSource;
    private long ownClaim;
    private boolean claimedByOther;

    private record Waiting(long id, long claimedUntil, long size) {}

    private interface Work<T> {
        T with(Statements sql) throws SQLException;
    }

    OutboxTable(DataSource dataSource) {
        this.dataSource = dataSource;
    }

    /** The oldest changes that no refusal holds up; none if another forwarder is sending them. */
    List<OutboxRow> claim(int most) throws SQLException {
        return withConnection(sql -> {
            List<Waiting> oldest = sql.list(
                    withNumbers(OLDEST, most), row -> new Waiting(row.getLong(1), row.getLong(2), row.getLong(3)));
            claimedByOther = !oldest.isEmpty() && !claim(sql, oldest);
            if (oldest.isEmpty() || claimedByOther) {
                return List.of();
            }
            List<Long> ids = new ArrayList<>();
            long size = 0;
            for (int i = 0; i < oldest.size() && size < BATCH_BYTES; i++) {
                ids.add(oldest.get(i).id());
                size += oldest.get(i).size();
            }
            return sql.list(
                    "select id, idempotency_key, operation, event_id, body from belfry_app_outbox where " + among(ids)
                            + " order by id",
                    row -> new OutboxRow(
                            row.getLong(1), row.getString(2), row.getString(3), row.getString(4), row.getString(5)));
        });
    }

    /** Whether the last {@link #claim} found that another forwarder is sending. */
    boolean isClaimedByOther() {
        return claimedByOther;
    }

    /** Deletes the rows that Belfry has applied, and gives those that it refused their reasons. */
    void settle(List<Long> applied, Map<Long, String> refusals) throws SQLException {
        withConnection(sql -> {
            for (Map.Entry<Long, String> refusal : refusals.entrySet()) {
                sql.update(
                        "update belfry_app_outbox set refusal = ?, claimed_until = 0 where id = ?",
                        refusal.getValue().replace('\0', '?'),
                        refusal.getKey());
            }
            return applied.isEmpty() ? 0 : sql.update("delete from belfry_app_outbox where " + among(applied));
        });
    }

    /** A claim that ends too far ahead comes from a clock that is wrong, and does not count. */
    private boolean claim(Statements sql, List<Waiting> oldest) throws SQLException {
        Waiting first = oldest.get(0);
        long now = System.currentTimeMillis();
        long left = first.claimedUntil() - now;
        if (first.claimedUntil() != ownClaim && left > 0 && left <= 2 * CLAIM.toMillis()) {
            return false;
        }
        if (oldest.size() <= FEW_ROWS) {
            return true;
        }
        ownClaim = now + CLAIM.toMillis();
        return sql.update(withNumbers(
                        "update belfry_app_outbox set claimed_until = %d where id = %d and claimed_until = %d",
                        ownClaim, first.id(), first.claimedUntil()))
                > 0;
    }

    /** Without arguments it is planned each time. A plan kept from when the table was empty would read all of it. */
    private static String withNumbers(String sql, Object... numbers) {
        return String.format(Locale.ROOT, sql, numbers);
    }

    private <T> T withConnection(Work<T> work) throws SQLException {
        try (Connection connection = dataSource.getConnection()) {
            boolean autoCommit = connection.getAutoCommit();
            connection.setAutoCommit(true);
            T result = work.with(new Statements(connection));
            connection.setAutoCommit(autoCommit);
            return result;
        }
    }

    private static String among(List<Long> ids) {
        return ids.stream().map(String::valueOf).collect(joining(", ", "id in (", ")"));
    }
}
