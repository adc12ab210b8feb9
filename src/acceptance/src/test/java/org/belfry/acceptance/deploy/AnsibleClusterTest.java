package org.belfry.acceptance.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.deploy.Hosts.INVOCATION;
import static org.belfry.acceptance.deploy.Playbooks.SECRET;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.cluster.ArtemisMain;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Programs;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The playbooks on two new hosts, with HTTPS, a rules file, and a database and a broker on the control machine. */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AnsibleClusterTest {
    /** With what a properties file, a shell or a replacement text would take for its own. */
    private static final String DATABASE_PASSWORD = " \\n#$1'\"é" + SECRET;

    private static final String RULES = """
            version: "1.0"
            groups:
              - {name: orders, selector: "@extensionName = 'Order'"}
            subscriptions:
              - name: billing
                group: orders
                target:
                  type: webhook
                  url: http://127.0.0.1:9/hook
                  template: '{"id": "{{event.globalInstanceId}}"}'
                  headers: {X-Api-Key: header-secret}
            """;

    private static Path directory;

    @AutoClose
    private static Hosts hosts;

    private static Playbooks playbooks;

    @BeforeAll
    static void bootHostsAndStartDatabaseAndBroker() throws IOException {
        Programs.require("openssl", "openssl");
        directory = Checkout.scratch("ansible-cluster");
        hosts = new Hosts(directory);
        hosts.boot("one");
        hosts.boot("two");
        Child.run(hosts.control("sh", "-c", """
                openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=belfry -out identity.crt -keyout identity.key \
                -addext subjectAltName=DNS:events.example.org,IP:""" + Hosts.CONTROL));
        startDatabaseAndBroker();
        String certificate = directory.resolve("identity.crt").toString();
        playbooks = new Playbooks(hosts)
                .set("belfry_data_dir", "/srv/belfry")
                .set("belfry_http_bind", "0.0.0.0")
                .set("belfry_http_port", 8443)
                .set("belfry_tls_certificate", certificate)
                .set("belfry_tls_key", directory.resolve("identity.key").toString())
                .set("belfry_tls_name", "events.example.org")
                .set("belfry_files", List.of(certificate))
                .set("belfry_db_url", databaseAt(5432))
                .set("belfry_db_password", DATABASE_PASSWORD)
                .set("belfry_broker_url", "tcp://" + Hosts.CONTROL + ":61616")
                .set("belfry_broker_password", "broker" + SECRET)
                .set("belfry_admin_token", "belfry_" + "ab".repeat(32))
                .set("belfry_secret_key", Base64.getEncoder().encodeToString(new byte[32]))
                .set("belfry_settings", Map.of("belfry.webhook.allow", "127.0.0.0/8"))
                .set(
                        "belfry_rules_file",
                        Files.writeString(directory.resolve("rules.yaml"), RULES)
                                .toString());
    }

    /** They end with the hosts. */
    private static void startDatabaseAndBroker() throws IOException {
        ProcessBuilder postgres = hosts.control(
                "unshare", "--user", "sh", Hosts.script("postgres.sh"), Checkout.HOME.resolve("lib/postgresql"));
        Files.writeString(directory.resolve("password"), DATABASE_PASSWORD);
        Child database = new Child(postgres, directory.resolve("postgres.out")).start();
        ProcessBuilder artemis = hosts.control(
                Path.of(System.getProperty("java.home"), "bin/java"),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-Djava.util.logging.config.file="
                        + Path.of("src/test/resources/logging.properties").toAbsolutePath(),
                "-cp",
                System.getProperty("java.class.path"),
                ArtemisMain.class.getName(),
                "artemis",
                "tcp://" + Hosts.CONTROL + ":61616",
                "primary");
        new Child(artemis, directory.resolve("artemis.out")).start().awaitOutput("Artemis is active");
        database.awaitOutput("ready to accept connections");
    }

    private static String databaseAt(int port) {
        return "jdbc:postgresql://%s:%d/postgres?sslmode=verify-full&sslrootcert=/etc/belfry/files/identity.crt"
                .formatted(Hosts.CONTROL, port);
    }

    @Test
    @Order(1)
    void badVariablesAreRefused() {
        playbooks.run("install.yml", Map.of("belfry_http_port", "eighty")).failedWith("belfry_http_port", "int");
        playbooks
                .run(
                        "install.yml",
                        Map.of(
                                "belfry_http_prot",
                                8443,
                                "belfry_data_dir",
                                "/srv/a b",
                                "belfry_db_password",
                                1234,
                                "belfry_tls_key",
                                "",
                                "belfry_secret_key",
                                "",
                                "belfry_settings",
                                Map.of("belfry.broker.password", "other" + SECRET)))
                .failedWith(
                        "belfry_http_prot is not a variable",
                        "belfry_data_dir must be an absolute path",
                        "belfry_db_password must be text",
                        "must be given together",
                        "one, two share a database",
                        "belfry_settings must not have belfry.broker.password");
    }

    @Test
    @Order(2)
    void anUnfitHostIsRefusedBeforeAnythingChanges() {
        String state = "find /opt /etc /srv /usr/local /var/backups -maxdepth 3 | sort | cat - /etc/passwd";
        String before = hosts.run("one", state);

        hosts.run("one", "cp /etc/hosts /tmp/hosts; echo 127.0.0.1 localhost >/etc/hosts");
        Playbooks.Result unfit = playbooks.run("install.yml", Map.of("belfry_heap_mb", 16_000_000));
        hosts.run("one", "cat /tmp/hosts >/etc/hosts");
        unfit.failedWith("The host's name one does not resolve", "Belfry needs 16000768");
        playbooks
                .run(
                        "install.yml",
                        Map.of("belfry_db_url", databaseAt(5433), "belfry_broker_url", "tcp://" + Hosts.CONTROL + ":1"))
                .failedWith("Cannot use the database of belfry_db_url", "Cannot reach the broker");

        assertThat(hosts.run("one", state)).isEqualTo(before);
    }

    @Test
    @Order(3)
    void bothNodesRunWithHttpsAndTheRules() {
        assertThat(playbooks.run("install.yml").changes()).isPositive();

        hosts.run("one", "echo '{\"globalInstanceId\": \"shared\", \"extensionName\": \"Order\"}' | belfry publish -");
        assertThat(hosts.run("two", "belfry query --group orders")).contains("shared");
        assertThat(hosts.run("two", "belfry rules export")).contains("billing", "{{event.globalInstanceId}}");
        assertThat(hosts.run("two", "cat /srv/belfry/url")).isEqualTo("https://127.0.0.1:8443");
        assertThat(hosts.run("two", "systemctl is-enabled belfry; stat -c '%U %G %a' /etc/belfry/*.p*")
                        .lines())
                .containsExactly("enabled", "root belfry 640", "root belfry 640");
    }

    @Test
    @Order(4)
    void aSecondRunChangesNothing() {
        String before = hosts.run("one", INVOCATION);

        assertThat(playbooks.run("install.yml", "--limit=one").changes()).isZero();

        assertThat(hosts.run("one", INVOCATION)).isEqualTo(before);
    }

    @Test
    @Order(5)
    void aBadChangeLeavesTheServerRunning() {
        String before = hosts.run("one", INVOCATION + "; cat /etc/belfry/belfry.properties");

        playbooks.run("install.yml", Map.of("belfry_java_home", "/usr")).failedWith("not a JDK of version 21");
        playbooks
                .run("install.yml", Map.of("belfry_settings", Map.of("belfry.jobs.thread", 1)))
                .failedWith("Did you mean belfry.jobs.threads?");
        playbooks
                .run("install.yml", Map.of("belfry_db_password", "wrong" + SECRET))
                .failedWith("password authentication failed");

        assertThat(hosts.run("one", INVOCATION + "; cat /etc/belfry/belfry.properties"))
                .isEqualTo(before);
    }

    @Test
    @Order(6)
    void aBackupNeedsACommandAndEveryNodeAndStartsThemAgainIfItFails() {
        playbooks.run("backup.yml").failedWith("Set belfry_backup_command");
        Map<String, String> failing = Map.of("belfry_backup_command", "echo dump" + SECRET + "; id -un; exit 1");
        playbooks.run("backup.yml", failing, "--limit=two").failedWith("this run lacks one");

        playbooks.run("backup.yml", failing).failedWith("The backup failed", "Another node of the cluster has failed");

        assertThat(hosts.run("one", "cat /var/backups/belfry/*.partial/command.log")
                        .lines())
                .containsExactly("dump" + SECRET, "belfry");
        for (String host : hosts.addresses().keySet()) {
            assertThat(hosts.run(host, "ls /var/backups/belfry")).matches("backup-\\w+\\.partial");
            assertThat(hosts.run(host, "belfry events get shared")).contains("Order");
        }
    }

    @Test
    @Order(7)
    void aChangeRestartsTheServerAndAFailedStartSparesTheOtherNode() {
        String before = hosts.run("two", INVOCATION);

        playbooks
                .run("install.yml", Map.of("belfry_settings", Map.of("belfry.server.commands", "/missing")))
                .failedWith("'/missing': there is no such file", "Belfry did not start");

        assertThat(hosts.run("two", INVOCATION)).isEqualTo(before);
    }

    @Test
    @Order(8)
    void theBackupCommandRunsOnOneNode() {
        hosts.addresses().keySet().forEach(host -> hosts.run(host, "systemctl stop belfry"));

        playbooks
                .run("backup.yml", Map.of("belfry_backup_command", "touch dump"))
                .changes();

        String list = "ls /var/backups/belfry/backup-*Z";
        assertThat(hosts.run("one", list).lines()).containsExactly("command.log", "data.zip", "dump", "settings.tar");
        assertThat(hosts.run("two", list).lines()).containsExactly("data.zip", "settings.tar");
    }
}
