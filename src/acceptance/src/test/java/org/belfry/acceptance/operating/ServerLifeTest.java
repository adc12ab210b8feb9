package org.belfry.acceptance.operating;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.acceptance.harness.Waiting.await;
import static org.belfry.acceptance.harness.Waiting.eventually;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Ports;
import org.belfry.acceptance.harness.Reply;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** One data directory from its first start to its restore, run from the archive. Each test goes on from the last. */
@Tag("launcher")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class ServerLifeTest {
    private static final String PREPARED = "SELECT gid FROM pg_prepared_xacts";
    private static final int PORT = Ports.free();
    private static final int BROKER_PORT = Ports.free();

    @TempDir
    static Path scratch;

    private static Unpacked belfry;
    private static Path example;
    private static Path data;
    private static Installed server;

    private static boolean broken;

    @RegisterExtension
    final AfterTestExecutionCallback noteFailure =
            test -> broken |= test.getExecutionException().isPresent();

    @BeforeEach
    void goOnOnlyFromASoundState() {
        assumeFalse(broken, "An earlier step failed");
    }

    @BeforeAll
    static void installAndStart() throws IOException {
        belfry = Unpacked.into(scratch.resolve("my programs"));
        example = belfry.buildExample(scratch);
        data = Files.createDirectory(scratch.resolve("my data"));
        // The application's own pool reaches the same PostgreSQL, but is a resource of its own in a transaction.
        Files.writeString(scratch.resolve("shop.asadmin"), """
                create-jdbc-connection-pool --datasourceclassname org.belfry.host.BelfryDataSource \
                --isconnectvalidatereq true --validationmethod custom-validation \
                --validationclassname org.glassfish.api.jdbc.validation.PostgresConnectionValidation \
                --restype javax.sql.XADataSource shop
                create-jdbc-resource --connectionpoolid shop jdbc/shop
                """);
        Files.writeString(data.resolve("belfry.properties"), """
                belfry.http.port=%d
                belfry.broker.port=%d
                belfry.server.commands=shop.asadmin
                belfry.server.java-options=-XX:TieredStopAtLevel=1
                """.formatted(PORT, BROKER_PORT));
        server = new Installed(belfry, data, Map.of(), "--deploy", example);
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.launcher().close();
        }
    }

    @Test
    @Order(1)
    void theArchiveHoldsWhatUsersNeed() {
        assertThat(belfry.home().resolve("api")).isDirectoryContaining("glob:**-javadoc.jar");
        for (String library : List.of("api", "client", "jdbc", "test")) {
            String glob = "glob:**/belfry-" + library + "-*";
            assertThat(belfry.home().resolve("api"))
                    .isDirectoryContaining(glob + "[0-9].jar")
                    .isDirectoryContaining(glob + "-sources.jar")
                    .isDirectoryContaining(glob + ".pom");
        }
        assertThat(List.of(
                        "LICENSE",
                        "docs/operating.md",
                        "example/pom.xml",
                        "shop-jakarta/pom.xml",
                        "shop-jakarta/src/main/resources/META-INF/persistence.xml",
                        "shop-spring/pom.xml",
                        "shop-spring/src/main/resources/schema.sql",
                        "systemd/belfry.service",
                        "full-server/belfry-rar.rar",
                        "full-server/belfry.ear",
                        "full-server/setup-payara"))
                .allSatisfy(name -> assertThat(belfry.home().resolve(name)).isNotEmptyFile());
    }

    @Test
    @Order(2)
    void isQuietAndKeepsItsSecrets() throws IOException {
        server.launcher().awaitOutput("REMOVE CE");
        String commandLines = server.launcher()
                .handle()
                .descendants()
                .map(process -> process.info().commandLine().orElse(""))
                .collect(Collectors.joining("\n"));

        assertThat(server.launcher().output())
                .hasLineCount(8)
                .contains(data.resolve("admin.token").toString(), "Belfry is ready at http://127.0.0.1:" + PORT);
        assertThat(server.log()).doesNotContain("SEVERE", "Boot Command");
        for (String name : List.of("admin.token", "secret.key", "db.password", "broker.password")) {
            assertThat(Files.getPosixFilePermissions(data.resolve(name)))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertThat(commandLines
                            + server.launcher().output()
                            + server.log()
                            + server.file("server/config/domain.xml"))
                    .doesNotContain(server.file(name));
        }
    }

    @Test
    @Order(3)
    void theDatabaseIsDurableAndClosedToOthers() {
        String url = "jdbc:postgresql://127.0.0.1:" + server.sql("SHOW port").get(0) + "/belfry";

        assertThat(server.sql("SELECT current_setting(unnest('{fsync,synchronous_commit,listen_addresses}'::text[]))"))
                .containsExactly("on", "on", "127.0.0.1");
        assertThatThrownBy(() -> DriverManager.getConnection(url, "belfry", "")).hasMessageContaining("password");
    }

    @Test
    @Order(4)
    void nothingElseMayUseItsDirectory() {
        String inUse = "is in use by process " + server.launcher().handle().pid();

        assertThat(Finished.run(belfry.launcher(), "backup", "--data", data, scratch.resolve("early.zip"))
                        .refusal())
                .contains(inUse);
        ProcessBuilder second = Child.command(belfry.launcher(), "serve", "--data", data);
        assertThat(Finished.run(second.directory(scratch.toFile())).refusal()).contains(inUse);
    }

    @Test
    @Order(5)
    void goesOnAndFinishesItsCommitsWhenTheDatabaseIsKilled() throws Exception {
        server.sql("CREATE TABLE shop_order (name text)");
        leaveTwoTransactionsInDoubt();
        String postmaster =
                server.file("postgres/postmaster.pid").lines().toList().get(0);

        ProcessHandle.of(Long.parseLong(postmaster)).orElseThrow().destroyForcibly();

        server.launcher().awaitOutput("PostgreSQL stopped");
        eventually(() -> server.admin().publish(alarm("after-the-database-died")));
        server.launcher().awaitOutput("CREATE after-the-database-died");
        Files.createFile(scratch.resolve("release"));
        eventually(() -> assertThat(server.sql(PREPARED)).isEmpty());
        assertThat(server.sql("DELETE FROM shop_order RETURNING name"))
                .containsExactlyInAnyOrder("decided", "undecided");
        eventually(() -> assertThat(orders().each("/msg"))
                .containsExactlyInAnyOrder("decided", "decided by JMS", "undecided", "undecided by JMS"));
    }

    @Test
    @Order(6)
    void settlesWhatAKillOfEverythingLeftInDoubt() throws Exception {
        orders().each("/globalInstanceId")
                .forEach(id -> server.admin().delete("events/{}", id).ok());
        leaveTwoTransactionsInDoubt();

        server.launcher().kill();
        Files.delete(data.resolve("deploy/in-doubt.jar"));
        server = new Installed(belfry, data, Map.of());

        assertThat(server.sql(PREPARED)).isEmpty();
        assertThat(server.sql("SELECT name FROM shop_order")).containsExactly("decided");
        eventually(() -> assertThat(orders().each("/msg")).containsExactlyInAnyOrder("decided", "decided by JMS"));
    }

    @Test
    @Order(7)
    void stopsEverythingWhenToldTo() {
        server.admin().publish(alarm("while-the-consumer-is-away"));
        List<ProcessHandle> children = server.launcher().handle().children().toList();

        server.launcher().close();

        assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(server.launcher().output()).endsWith("Belfry has stopped\n");
        assertThat(data.resolve("logs/postgres.log")).content().endsWith("database system is shut down\n");
    }

    @Test
    @Order(8)
    void aRestoredBackupDeliversWhatWasWaitingAndServesHttps() throws Exception {
        Path backup = scratch.resolve("backup.zip");
        Path restored = scratch.resolve("restored");
        Finished.run(belfry.launcher(), "backup", "--data", data, backup).success();
        Finished.run(belfry.launcher(), "restore", "--data", restored, backup).success();
        SelfSigned key = SelfSigned.in(scratch);

        server = new Installed(belfry, restored, key.settings(), "--deploy", example);

        server.launcher().awaitOutput("CREATE while-the-consumer-is-away");
        assertThat(server.url()).hasScheme("https").hasPort(PORT);
        Finished.run(belfry.launcher(), "groups", "--data", restored).success();
        assertThat(key.fetch(server.admin().request("events/after-the-database-died")))
                .contains("DiskFull");
        assertThatThrownBy(() -> server.admin()
                        .at(URI.create("http://127.0.0.1:" + PORT))
                        .get("/health/live"))
                .hasRootCauseInstanceOf(IOException.class);
    }

    @Test
    @Order(9)
    void nothingOutlivesAKilledLauncher() {
        server.launcher().handle().destroyForcibly();

        await().until(() -> Ports.isFree(PORT)
                && Ports.isFree(BROKER_PORT)
                && Files.notExists(server.directory().resolve("postgres/postmaster.pid")));
    }

    private static void leaveTwoTransactionsInDoubt() throws IOException {
        long hangingBefore = hanging();
        Files.deleteIfExists(scratch.resolve("release"));
        server.deploy(ShrinkWrap.create(JavaArchive.class, "in-doubt.jar").addClasses(InDoubt.class, Shop.class));
        await().until(() -> hanging() == hangingBefore + 2);
        eventually(() -> assertThat(server.sql(PREPARED)).hasSize(4));
    }

    private static long hanging() {
        return server.launcher()
                .output()
                .lines()
                .filter(line -> line.startsWith("Hanging in"))
                .count();
    }

    private static Reply orders() {
        return server.admin().get("events?selector={}", "@extensionName = 'Order'");
    }

    private static Map<String, String> alarm(String id) {
        return Map.of("globalInstanceId", id, "extensionName", "DiskFull", "creationTime", "2026-01-01T00:00:00Z");
    }
}
