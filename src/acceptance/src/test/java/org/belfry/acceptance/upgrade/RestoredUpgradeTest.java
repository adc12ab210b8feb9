package org.belfry.acceptance.upgrade;

import java.io.IOException;
import org.belfry.acceptance.harness.Checkout;
import org.junit.jupiter.api.Tag;

/** The same, but the data directory is lost, and this version restores it from a backup that 1.0.0 made. */
@Tag("slow")
class RestoredUpgradeTest extends UpgradeTest {
    @Override
    void whileStopped() throws IOException {
        server.run(release.launcher(), "backup", "backup.zip");
        Checkout.deleteTree(server.directory());
        server.run(Checkout.LAUNCHER, "restore", "backup.zip");
    }
}
