package org.belfry.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.belfry.cli.Outcome;
import org.belfry.cli.StubServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HealthCommandTest {
    @TempDir
    Path data;

    @Test
    void succeedsOnlyWhileTheServerIsReady() throws IOException {
        assertThat(health().failure()).contains("No server is ready in " + data);

        try (StubServer server = new StubServer(data, lines -> new StubServer.Reply(500, "{}"))) {
            Files.delete(data.resolve("admin.token"));
            assertThat(health().success()).startsWith("Belfry is ready at http://127.0.0.1:");
        }

        assertThat(health().failure()).contains("not ready", "/health/ready");
    }

    @Test
    void asksForTheKeyStoreOfAServerWithHttps() throws IOException {
        Files.writeString(data.resolve("url"), "https://127.0.0.1:8443");

        assertThat(health().failure()).contains("belfry.https.keystore");
    }

    private Outcome health() {
        return Outcome.of("health", "--data", data);
    }
}
