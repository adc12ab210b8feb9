package org.belfry.acceptance.workload;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.application.ChangeServlet;
import org.belfry.acceptance.application.RecordingListener;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Postgres;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.harness.Server;
import org.belfry.acceptance.harness.Unchecked;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** The test application, deployed on the nodes of one Belfry. */
public final class TestApplication {
    public static final String GROUP = "application";
    public static final String ARCHIVE = "application.war";
    static final String CHANGING_GROUP = "application-changing";
    static final int SEVERE = 35;

    /** Every selector of the workload lets this through. */
    static final String ANNOUNCEMENTS = "@extensionName = '" + Arrival.SETBACK + "'";

    private final Path records = Checkout.scratch(Server.uniqueName("records"));

    public TestApplication(List<? extends Server> nodes) {
        Api admin = nodes.get(0).admin();
        admin.group(GROUP, "@extensionName = '" + ChangeServlet.EXTENSION + "' or " + ANNOUNCEMENTS);
        admin.group(CHANGING_GROUP, ANNOUNCEMENTS);
        admin.put(
                        "subscriptions/" + RecordingListener.CHANGING,
                        Map.of("group", CHANGING_GROUP, "target", Map.of("type", "listener-port")))
                .ok();
        admin.put(
                        "subscriptions/" + RecordingListener.ALL,
                        Map.of("group", GROUP, "target", Map.of("type", "listener-port")))
                .ok();
        admin.put(
                        "subscriptions/" + RecordingListener.SEVERE,
                        Map.of(
                                "group",
                                GROUP,
                                "selector",
                                "@severity >= " + SEVERE,
                                "target",
                                Map.of("type", "listener-port", "batch", 20)))
                .ok();
        WebArchive archive = ShrinkWrap.create(WebArchive.class, ARCHIVE)
                .addClasses(ChangeServlet.class, RecordingListener.class, WritePath.class)
                .addAsResource(new StringAsset(records.toString()), "records");
        nodes.forEach(node -> node.deploy(archive));
    }

    /** Makes the application's table, and returns a file of the commands that give a server the application's data source. */
    public static Path prepareDatabase(Postgres postgres, int port) {
        postgres.column("application", "create table if not exists booking (entry text not null)");
        String commands = """
                create-jdbc-connection-pool --datasourceclassname org.postgresql.xa.PGXADataSource \
                --restype javax.sql.XADataSource --steadypoolsize 0 --poolresize 1 --isconnectvalidatereq true \
                --validationmethod custom-validation \
                --validationclassname org.glassfish.api.jdbc.validation.PostgresConnectionValidation \
                --property ServerName=127.0.0.1:PortNumber=%d:DatabaseName=application:user=%s:password=%s application
                create-jdbc-resource --connectionpoolid application jdbc/application
                """.formatted(port, Postgres.USER, Postgres.PASSWORD);
        Path file = Checkout.scratch(Server.uniqueName("commands")).resolve("application.asadmin");
        return Unchecked.get(() -> Files.writeString(file, commands));
    }

    /** Has the application make a change. It answers 503 for any failure. */
    public static Reply change(Api node, WritePath path, String id, int revision, int severity, boolean commit) {
        return node.post(Api.path(
                "/application/?path={}&id={}&revision={}&severity={}&commit={}", path, id, revision, severity, commit));
    }

    public static List<String> threads(Api node) {
        return node.get("/application/").ok().body().lines().toList();
    }

    /** What a port's MDBs receive from now on. */
    MdbRecord record(String port) {
        return new MdbRecord(records.resolve(port));
    }

    /** Starts or ends the refusals of the MDB whose selector changes. */
    void setRefusing(boolean refusing) {
        Path flag = records.resolve(RecordingListener.REFUSING);
        Unchecked.get(() -> refusing ? Files.writeString(flag, "") : Files.deleteIfExists(flag));
    }
}
