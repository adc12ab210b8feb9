package org.belfry.service.delivery;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import org.belfry.service.platform.database.Database;

/** Keeps the adapter's count of how often a server died while an MDB had a message. */
@Dependent
public final class PortCrashes {
    private static final String OF_MESSAGE =
            " where subscription_id = (select id from belfry_subscription where owner = ? and name = ?) and message_id = ?";

    private final Database database;

    @Inject
    public PortCrashes(Database database) {
        this.database = database;
    }

    public int of(String owner, String port, long messageId) {
        return database.first(
                        "select crashes from belfry_port_crash" + OF_MESSAGE,
                        row -> row.getInt(1),
                        owner,
                        port,
                        messageId)
                .orElse(0);
    }

    public void record(String owner, String port, long messageId, int crashes) {
        if (crashes == 0) {
            database.update("delete from belfry_port_crash" + OF_MESSAGE, owner, port, messageId);
        } else {
            database.update("""
                    insert into belfry_port_crash select id, ?, ? from belfry_subscription where owner = ? and name = ?
                    on conflict (subscription_id, message_id) do update set crashes = excluded.crashes""", messageId, crashes, owner, port);
        }
    }
}
