package org.belfry.acceptance.notifications;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example application, as it is shipped. Its MDB prints what it receives. */
class ExampleTest {
    private static final Path EXAMPLE = Checkout.HOME.resolve("example/belfry-example.jar");

    private final Server server = Server.shared();
    private final Api admin = server.admin();

    @AfterEach
    void undeploy() {
        server.undeploy("belfry-example.jar");
        admin.delete("subscriptions/disk-alarms");
    }

    @Test
    void consumesAfterADeploymentARedeploymentAnAbsenceAndAKill() {
        server.deploy(EXAMPLE);
        assertConsumes();

        server.deploy(EXAMPLE);
        assertConsumes();

        server.undeploy("belfry-example.jar");
        String duringAbsence = liveALife();
        server.deploy(EXAMPLE);
        assertHeard(duringAbsence);

        switchPort(false);
        String whileStopped = liveALife();
        server.killAndRestart();
        assertThat(heard(whileStopped)).isEmpty();
        switchPort(true);
        assertHeard(whileStopped);
        assertConsumes();
    }

    @Test
    @Tag("launcher")
    void anEarInTheDeployDirectoryIsRefusedWithTheReason(@TempDir Path directory) throws IOException {
        Path ear = Files.copy(EXAMPLE, directory.resolve("shop.ear"));

        assertThatThrownBy(() -> server.deploy(ear)).hasMessageContaining("takes a .war, .jar or .rar file");
    }

    private void assertConsumes() {
        assertHeard(liveALife());
    }

    private String liveALife() {
        String id = admin.publish(Map.of("extensionName", "DiskFull", "severity", 30));
        admin.patch("events/" + id, Map.of("severity", 50)).ok();
        admin.delete("events/" + id).ok();
        return id;
    }

    private void switchPort(boolean enabled) {
        admin.put(
                        "subscriptions/disk-alarms",
                        Map.of("group", "disks", "enabled", enabled, "target", Map.of("type", "listener-port")))
                .ok();
    }

    private void assertHeard(String id) {
        eventually(() -> assertThat(heard(id)).containsExactly("CREATE", "UPDATE", "REMOVE"));
    }

    private List<String> heard(String id) {
        return Pattern.compile("(CREATE|UPDATE|REMOVE)(?= " + id + ")")
                .matcher(server.log())
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
