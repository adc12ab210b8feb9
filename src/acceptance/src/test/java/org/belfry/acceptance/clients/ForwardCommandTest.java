package org.belfry.acceptance.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.OnSharedServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The application's tables are in Belfry's own database here, which shows that their names are free. */
class ForwardCommandTest extends OnSharedServer {
    @Test
    void rowsWrittenInSqlArriveInOrderAndARefusedOneWaitsForItsCorrection(@TempDir Path directory) throws SQLException {
        owner.group("mine", "@severity and not(@extensionName)");
        String url = databaseUrl();
        assertThat(Run.as(owner, "forward", "--jdbc-url", url).exits(1).err()).contains("--print-schema");
        server.sql(Run.as(owner, "forward", "--print-schema").exits(0).out());
        server.sql("""
                insert into belfry_app_outbox (operation, event_id, body) values
                    ('publish', 'order-7', '{"severity": 10}'), ('put', 'order-8', '{"severity": "high"}'),
                    ('remove', 'order-8', null), ('patch', 'order-7', '{"severity": 20}')""");
        ProcessBuilder command =
                Child.command(Checkout.LAUNCHER, "forward", "--url", owner.url(), "--token", owner.token());
        command.environment().put("BELFRY_JDBC_URL", url);

        try (Child forwarder = new Child(command, directory.resolve("forward.log")).start()) {
            forwarder.awaitOutput("Belfry refused row 2");
            assertThat(server.sql("select refusal from belfry_app_outbox order by id"))
                    .hasSize(2)
                    .first()
                    .asString()
                    .contains("severity");
            server.sql("update belfry_app_outbox set body = '{\"severity\": 50}', refusal = null where id = 2");
            eventually(() ->
                    assertThat(server.sql("select id from belfry_app_outbox")).isEmpty());
        } finally {
            server.sql("drop table belfry_app_outbox, belfry_app_applied");
        }

        assertThat(owner.get("groups/mine/notifications").each("/type"))
                .containsExactly("CREATE", "UPDATE", "CREATE", "REMOVE");
    }

    @Test
    void aWrongUrlIsRefusedWithoutItsPassword() {
        for (String url :
                new String[] {"jdbc:other://localhost?password=hidden", "jdbc:postgresql://localhost:x/?password=hidden"
                }) {
            assertThat(Run.as(owner, "forward", "--jdbc-url", url).exits(1).err())
                    .contains("--driver")
                    .doesNotContain("hidden");
        }
    }

    private String databaseUrl() throws SQLException {
        try (Connection connection = server.database()) {
            String url = connection.getMetaData().getURL();
            return url + (url.contains("?") ? "&" : "?") + "user=belfry&password=" + server.databasePassword();
        }
    }
}
