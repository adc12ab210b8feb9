package org.belfry.acceptance.publishing;

import java.nio.file.Path;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublishingManualTest extends OnSharedServer {
    private final Page page = new Page("docs/publishing.md");

    @Test
    void eachCommandPrintsWhatIsShown(@TempDir Path directory) {
        page.assertCommandsPrintWhatIsShown(owner, directory);
    }

    @Test
    void theJavaIsPartOfATest() {
        page.assertJavaIsPartOf("publishing/ApplicationTest.java", "publishing/InboxFormatsTest.java");
    }
}
