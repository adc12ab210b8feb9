package org.belfry.acceptance.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.belfry.acceptance.harness.Checkout;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The playbooks with their defaults on a new host. */
@Tag("slow")
class AnsibleInstallTest {
    private static final String HOST = "new";

    @Test
    void installsAndBacksUp() throws IOException {
        try (Hosts hosts = new Hosts(Checkout.scratch("ansible-install"))) {
            hosts.boot(HOST);
            Playbooks playbooks = new Playbooks(hosts);

            assertThat(playbooks.run("install.yml").changes()).isPositive();
            assertThat(playbooks.run("install.yml", "--check").changes()).isZero();
            hosts.run(HOST, """
                    echo '{"globalInstanceId": "kept", "extensionName": "Order"}' | belfry publish -
                    mkdir -p /var/backups/belfry/{backup-20200101T000000Z,upgrade-from-1.0.0-20200101T000000Z}""");

            playbooks
                    .run("backup.yml", Map.of("belfry_backup_keep", 1, "belfry_archive", ""))
                    .changes();

            assertThat(hosts.run(HOST, "belfry events get kept")).contains("Order");
            assertThat(hosts.run(HOST, "ls /var/backups/belfry")).matches("backup-(?!2020)\\w+\\s+upgrade-from-\\S+");
            assertThat(hosts.run(HOST, "belfry restore --data /tmp/copy /var/backups/belfry/*/data.zip; ls /tmp/copy"))
                    .contains("postgres", "broker", "secret.key");
        }
    }
}
