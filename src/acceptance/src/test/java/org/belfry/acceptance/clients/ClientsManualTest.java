package org.belfry.acceptance.clients;

import java.nio.file.Path;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClientsManualTest extends OnSharedServer {
    private final Page page = new Page("docs/clients.md");

    @Test
    void eachCommandPrintsWhatIsShown(@TempDir Path directory) {
        page.assertCommandsPrintWhatIsShown(owner, directory);
    }

    @Test
    void theJavaIsPartOfATest() {
        page.assertJavaIsPartOf("clients/JavaClientTest.java");
    }
}
