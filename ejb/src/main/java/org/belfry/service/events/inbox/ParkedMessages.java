package org.belfry.service.events.inbox;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Logger;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.platform.text.Ids;
import org.belfry.service.platform.text.Names;

/** The inbox messages that were refused, kept whole until an administrator retries or deletes them. */
@ApplicationScoped
public class ParkedMessages {
    private static final Logger LOG = Logger.getLogger(ParkedMessages.class.getName());

    @Inject
    Database database;

    @Inject
    Clock clock;

    /** A parked message in a list, with the beginning of its body. */
    public record Parked(String id, Instant parkedAt, String reason, long size, String preview) {}

    public long count(String owner) {
        return database.number("select count(*) from belfry_parked_message where owner = ?", owner);
    }

    public Page<Parked> list(String owner, String after, int limit) {
        return Page.of(
                database.list(
                        """
                        select id, parked_at, reason, octet_length(body) as size, substr(body, 1, 1024) as preview
                        from belfry_parked_message where owner = ? and id > ? order by id limit ?""",
                        row -> new Parked(
                                row.getString("id"),
                                RowReader.instant(row, "parked_at"),
                                row.getString("reason"),
                                row.getLong("size"),
                                new String(row.getBytes("preview"), StandardCharsets.UTF_8)),
                        owner,
                        after,
                        limit + 1),
                limit,
                Parked::id);
    }

    public byte[] body(String owner, String id) {
        return one("select * from belfry_parked_message where owner = ? and id = ?", owner, id)
                .body();
    }

    public void delete(String owner, String id) {
        take(owner, id);
    }

    InboxMessage take(String owner, String id) {
        return one("delete from belfry_parked_message where owner = ? and id = ? returning *", owner, id);
    }

    void add(String owner, InboxMessage message, String reason) {
        Instant now = clock.instant();
        String id = Ids.ordered(now);
        database.update(
                "insert into belfry_parked_message values (?, ?, ?, ?, ?, ?, ?)",
                id,
                owner,
                now,
                reason.replace("\0", "\\0"),
                message.form().name(),
                Documents.write(message.headers()),
                message.body());
        LOG.warning(
                () -> "Parked inbox message " + id + " of owner " + owner + "; /api/v1/inbox/parked has the reason");
    }

    private InboxMessage one(String sql, String owner, String id) {
        return database.first(sql, ParkedMessages::message, owner, Names.isStorable(id) ? id : "")
                .orElseThrow(() -> Names.notFound("parked message", id));
    }

    private static InboxMessage message(ResultSet row) throws SQLException {
        Map<String, String> headers = new HashMap<>();
        Documents.read(row.getString("headers"), ObjectNode.class)
                .properties()
                .forEach(
                        header -> headers.put(header.getKey(), header.getValue().asText()));
        return new InboxMessage(
                row.getString("owner"),
                null,
                InboxMessage.Form.valueOf(row.getString("form")),
                headers,
                row.getBytes("body"));
    }
}
