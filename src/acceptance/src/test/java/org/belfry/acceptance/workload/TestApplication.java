package org.belfry.acceptance.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.belfry.acceptance.application.ChangeServlet;
import org.belfry.acceptance.application.RecordingListener;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Json;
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
    static final int SEVERE = 35;

    private final Path tapes = Checkout.scratch(Server.uniqueName("tapes"));

    public TestApplication(List<? extends Server> nodes) {
        Api admin = nodes.get(0).admin();
        admin.group(GROUP, "@extensionName = '" + ChangeServlet.EXTENSION + "'");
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
                .addAsResource(new StringAsset(tapes.toString()), "tapes");
        nodes.forEach(node -> node.deploy(archive));
    }

    /** Makes the application's table, and returns a file of the commands that give a server the application's data source. */
    public static Path prepareDatabase(Postgres postgres, int port) {
        postgres.column("application", "create table booking (entry text not null)");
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

    /** The notifications that a port's MDBs have received. */
    List<JsonNode> received(String port) {
        return arrivals(port)
                .map(arrival -> Json.parse(arrival.body()))
                .flatMap(message -> message.isArray() ? message.valueStream() : Stream.of(message))
                .toList();
    }

    /** How long after a moment an MDB first heard of a change made since, if one has yet. */
    Optional<Duration> firstNewsAfter(Instant moment) {
        return arrivals(RecordingListener.ALL)
                .filter(arrival -> arrival.time().isAfter(moment))
                .filter(arrival -> Instant.parse(
                                Json.parse(arrival.body()).path("time").asText())
                        .isAfter(moment))
                .map(arrival -> Duration.between(moment, arrival.time()))
                .findFirst();
    }

    /** A line that a kill cut short was not acknowledged, and does not count. */
    private Stream<Arrival> arrivals(String port) {
        Path tape = tapes.resolve(port);
        List<String> lines = Files.exists(tape) ? Unchecked.get(() -> Files.readAllLines(tape)) : List.of();
        return lines.stream()
                .filter(line -> line.endsWith("\t"))
                .map(line -> line.split(" ", 2))
                .map(parts -> new Arrival(Instant.ofEpochMilli(Long.parseLong(parts[0])), parts[1]));
    }

    private record Arrival(Instant time, String body) {}
}
