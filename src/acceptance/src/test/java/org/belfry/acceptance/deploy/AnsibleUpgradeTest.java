package org.belfry.acceptance.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.deploy.Hosts.INVOCATION;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.upgrade.Release;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The playbooks on a host where 1.0.0 was installed by hand, with the embedded database and broker. */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AnsibleUpgradeTest {
    private static final String HOST = "old";

    /** The link that an upgrade leaves if it ends before the comparison has passed. */
    private static final String MARK_UNVERIFIED = "ln -s /var/backups/belfry/upgrade-* /var/backups/belfry/unverified";

    @AutoClose
    private static Hosts hosts;

    private static Playbooks playbooks;

    @BeforeAll
    static void installTheOldReleaseByHand() throws IOException {
        hosts = new Hosts(Checkout.scratch("ansible-upgrade"));
        hosts.boot(HOST, "--volume=" + Release.build().root() + ":/mnt:ro");
        run(Files.readString(Hosts.script("install-by-hand.sh")));
        playbooks = new Playbooks(hosts)
                .set("belfry_http_port", 8091)
                .set("belfry_settings", Map.of("belfry.jobs.threads", 1, "belfry.db.allow-unsafe", false));
        hosts.awaitSuccess(HOST, "test -s /var/lib/belfry/url");
        run("""
                export BELFRY_DATA=/var/lib/belfry
                echo '{"globalInstanceId": "kept", "extensionName": "Order"}' | /opt/belfry/bin/belfry publish -""");
    }

    @Test
    @Order(1)
    void whatWouldLoseDataOrSettingsIsRefused() {
        String before = run(INVOCATION);

        playbooks.run("install.yml").failedWith("This host has Belfry 1.0.0", "run upgrade.yml");
        playbooks
                .run("upgrade.yml", Map.of("belfry_settings", Map.of(), "belfry_db_url", "jdbc:postgresql://db/belfry"))
                .failedWith(
                        "/etc/belfry/environment sets BELFRY_JOBS_THREADS",
                        "belfry_db_url is set, but Belfry has data in /var/lib/belfry/postgres");
        playbooks
                .run("upgrade.yml", Map.of("belfry_data_dir", "/srv/belfry"))
                .failedWith("The service keeps its data in /var/lib/belfry");

        assertThat(run(INVOCATION)).isEqualTo(before);
    }

    @Test
    @Order(2)
    void anUpgradeTakesASnapshotAndABackupAndThenVerifies() {
        assertThat(playbooks.run("upgrade.yml").changes()).isPositive();

        assertThat(run("cat /var/lib/belfry/version")).isEqualTo("1.1.0");
        assertThat(run("cat /var/lib/belfry/url")).as("The role's port wins").endsWith(":8091");
        assertThat(run("belfry events get kept")).contains("Order");
        assertThat(run("ls /var/backups/belfry")).matches("upgrade-from-1.0.0-\\w+");
        assertThat(run("cat /var/backups/belfry/*/snapshot.jsonl")).contains("events/kept");
        assertThat(run("cat /var/backups/belfry/*/verify.txt")).startsWith("No differences");
        assertThat(run("tar -tf /var/backups/belfry/*/settings.tar"))
                .contains("etc/belfry/environment")
                .doesNotContain("belfry.properties");
    }

    @Test
    @Order(3)
    void anUnverifiedUpgradeFailsUntilItsDifferencesAreExcluded() {
        run(MARK_UNVERIFIED + "; belfry events remove kept");
        String before = run(INVOCATION);

        playbooks.run("upgrade.yml").failedWith("differs from the snapshot");
        assertThat(run("cat /var/backups/belfry/unverified/verify.txt")).contains("events/kept");

        List<String> excluded = List.of("jobs", "events/kept", "members");
        assertThat(playbooks
                        .run("upgrade.yml", Map.of("belfry_verify_exclude", excluded))
                        .changes())
                .as("Only the link's removal")
                .isOne();
        assertThat(run(INVOCATION)).isEqualTo(before);
    }

    @Test
    @Order(4)
    void theManualsStepsGoBackToTheOldRelease() throws IOException {
        String manual = Files.readString(Checkout.ROOT.resolve("docs/ansible.md"));
        String steps = manual.substring(manual.indexOf("systemctl stop belfry"), manual.lastIndexOf("```"));

        run(MARK_UNVERIFIED + "; " + steps);

        hosts.awaitSuccess(HOST, "grep :8090 /var/lib/belfry/url");
        assertThat(run("cat /var/lib/belfry/version")).isEqualTo("1.0.0");
        assertThat(run("belfry query --json")).contains("\"kept\"");
    }

    private static String run(String script) {
        return hosts.run(HOST, script);
    }
}
