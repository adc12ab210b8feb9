package org.belfry.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.belfry.cli.Outcome;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.config.Configuration.Given;
import org.belfry.cli.home.DataDirectory;
import org.belfry.settings.ServerSettings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands reach a data directory's server at 127.0.0.1, although its certificate is only for a host name. */
class EndpointTest {
    private static final String PASSWORD = "store-secret";

    private static Path own;
    private static Path other;

    @TempDir
    Path data;

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final List<HttpsServer> servers = new ArrayList<>();

    @BeforeAll
    static void makeKeyStores(@TempDir Path directory) throws Exception {
        own = keyStore(directory.resolve("own.p12"));
        other = keyStore(directory.resolve("other.p12"));
    }

    @AfterEach
    void stop() {
        servers.forEach(server -> server.stop(0));
    }

    @Test
    void commandsNeedOnlyTheDataDirectory() throws Exception {
        assertThat(announce(serve(own)).isReady()).isTrue();
        requests.clear();

        Outcome.of("groups", "--data", data).success();
        Outcome.of("events", "patch", "disk-1", "{}", "--data", data).success();

        assertThat(requests).containsExactly("GET Bearer token", "PATCH Bearer token");
    }

    @Test
    void anotherCertificateForTheSameNameGetsNoRequest() throws Exception {
        assertThat(announce(serve(other)).isReady()).isFalse();

        assertThat(Outcome.of("groups", "--data", data).failure()).contains("not have the certificate");
        assertThat(Outcome.of("events", "patch", "disk-1", "{}", "--data", data).failure())
                .contains("not have the certificate");
        assertThat(requests).isEmpty();
    }

    @Test
    void anyOtherAddressIsCheckedAsUsual() throws Exception {
        announce(serve(own));
        String url = "https://127.0.0.1:" + serve(own);

        assertThat(Outcome.of("groups", "--data", data, "--url", url, "--token", "given")
                        .failure())
                .contains("certification path");
        assertThat(requests).isEmpty();
    }

    /** Leaves in the data directory what a server with the key store {@code own} does. */
    private Endpoint announce(int port) throws IOException {
        Configuration settings = new Configuration(List.of(
                new Given(ServerSettings.KEY_STORE, own.toString(), "test"),
                new Given(ServerSettings.KEY_STORE_PASSWORD, PASSWORD, "test")));
        Endpoint endpoint = Endpoint.of(InetAddress.getLoopbackAddress(), port, settings);
        DataDirectory directory = new DataDirectory(data);
        Files.createDirectory(directory.serverRoot());
        endpoint.saveCertificate(directory);
        Files.writeString(directory.urlFile(), endpoint.url().toString());
        Files.writeString(directory.adminTokenFile(), "token");
        return endpoint;
    }

    private int serve(Path keyStore) throws Exception {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(keyStore.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.getRequestBody().readAllBytes();
                requests.add(exchange.getRequestMethod() + " "
                        + exchange.getRequestHeaders().getFirst("Authorization"));
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write("{\"items\": []}".getBytes(UTF_8));
            }
        });
        server.start();
        servers.add(server);
        return server.getAddress().getPort();
    }

    private static Path keyStore(Path file) throws Exception {
        Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
        List<String> command = new ArrayList<>(List.of(keytool.toString(), "-genkeypair", "-keyalg", "EC"));
        command.addAll(List.of("-dname", "CN=belfry.example", "-ext", "san=dns:belfry.example"));
        command.addAll(List.of("-keystore", file.toString(), "-storepass", PASSWORD));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return file;
    }
}
