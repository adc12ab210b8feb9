package org.belfry.acceptance.manual;

import java.nio.file.Path;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest extends OnSharedServer {
    @ParameterizedTest
    @ValueSource(strings = {"docs/clients.md", "docs/publishing.md"})
    void eachCommandPrintsWhatIsShown(String page, @TempDir Path directory) {
        new Page(page).assertCommandsPrintWhatIsShown(owner, directory);
    }

    @Test
    void theJavaIsPartOfATest() {
        new Page("docs/clients.md").assertJavaIsPartOf("clients/JavaClientTest.java");
        new Page("docs/publishing.md")
                .assertJavaIsPartOf("publishing/ApplicationTest.java", "publishing/InboxFormatsTest.java");
    }
}
