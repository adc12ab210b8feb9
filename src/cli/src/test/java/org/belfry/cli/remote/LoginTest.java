package org.belfry.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.belfry.cli.home.DataDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoginTest {
    @Test
    void theLocalTokenGoesOnlyToItsOwnServer(@TempDir Path directory) throws IOException {
        DataDirectory data = new DataDirectory(directory);
        assertThatThrownBy(() -> Login.find(null, null, data)).hasMessageContaining("belfry serve");
        Files.writeString(data.urlFile(), "http://127.0.0.1:8080\n");
        Files.writeString(data.adminTokenFile(), "local\n");

        assertThat(Login.find("", "", data))
                .isEqualTo(new Login(URI.create("http://127.0.0.1:8080"), "local", Optional.empty()));
        assertThat(Login.find("http://localhost:8080/", null, data).token()).isEqualTo("local");
        assertThat(Login.find(null, "given", data).token()).isEqualTo("given");
        assertThatThrownBy(() -> Login.find("http://127.0.0.1:8081", null, data))
                .hasMessageContaining("BELFRY_TOKEN");
        assertThatThrownBy(() -> Login.find("http://127.0.0.2:8080", null, data))
                .hasMessageContaining("BELFRY_TOKEN");
    }

    @Test
    void theTokenOfAnHttpsServerIsNotSentInTheClear(@TempDir Path directory) throws IOException {
        DataDirectory data = new DataDirectory(directory);
        Files.writeString(data.urlFile(), "https://127.0.0.1:8443\n");
        Files.writeString(data.adminTokenFile(), "local\n");

        assertThat(Login.find("https://localhost:8443", null, data).token()).isEqualTo("local");
        assertThatThrownBy(() -> Login.find("http://127.0.0.1:8443", null, data))
                .hasMessageContaining("BELFRY_TOKEN");
    }
}
