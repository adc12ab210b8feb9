package org.belfry.acceptance.harness;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The EAR and the RAR on WildFly. */
final class WildFlyServer extends EarServer {
    private final WildFly wildFly;

    WildFlyServer() {
        super("wildfly");
        wildFly = new WildFly(directory(), settingsFile());
        layOut(wildFly.url(), wildFly.file("belfry"), wildFly.file("log"));
        wildFly.start();
        awaitHealthy();
    }

    @Override
    public void deploy(Path archive) {
        wildFly.deploy(archive.toString().endsWith(".war") ? Unchecked.get(() -> withJndiNames(archive)) : archive);
    }

    /** Adds the descriptor that the manual prescribes for {@code @Resource} on WildFly. */
    private static Path withJndiNames(Path war) throws IOException {
        Path copy = Files.copy(war, Checkout.scratch("wildfly-archives").resolve(war.getFileName()));
        try (FileSystem zip = FileSystems.newFileSystem(copy)) {
            Files.copy(
                    Checkout.SERVER_SETUP.resolve("wildfly/jboss-web.xml"),
                    Files.createDirectories(zip.getPath("WEB-INF")).resolve("jboss-web.xml"),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        return copy;
    }

    @Override
    public void undeploy(String fileName) {
        wildFly.undeploy(fileName);
    }

    @Override
    public void killAndRestart() {
        wildFly.kill();
        wildFly.start();
        awaitHealthy();
    }
}
