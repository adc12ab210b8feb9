package org.belfry.cli.serve;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.ServerCertificate;
import org.belfry.host.Identity;
import org.belfry.settings.ServerSettings;

/**
 * The server's HTTP port, as this machine reaches it.
 *
 * @param identity for HTTPS, the server's own certificate, which is the only one trusted
 */
record Endpoint(URI url, Optional<Identity> identity) {
    private static final int TIMEOUT_MILLIS = 10_000;

    static Endpoint of(InetAddress bound, int port, Configuration configuration) {
        Optional<Identity> identity = identity(configuration);
        String host = bound.isAnyLocalAddress() ? "127.0.0.1" : configuration.get(ServerSettings.BIND);
        try {
            return new Endpoint(
                    new URI(identity.isPresent() ? "https" : "http", null, host, port, null, null, null), identity);
        } catch (URISyntaxException e) {
            throw new Failure(ServerSettings.BIND.key() + " is '" + host + "': expected an address", e);
        }
    }

    /** The port of a server that runs already. */
    static Endpoint at(URI url, Configuration configuration) {
        Optional<Identity> identity = identity(configuration);
        if ("https".equals(url.getScheme()) && identity.isEmpty()) {
            throw new Failure("The server speaks HTTPS. Give this command its " + ServerSettings.KEY_STORE.key() + ".");
        }
        return new Endpoint(url, identity);
    }

    private static Optional<Identity> identity(Configuration configuration) {
        return configuration
                .find(ServerSettings.KEY_STORE)
                .map(file -> read(
                        file,
                        configuration.find(ServerSettings.KEY_STORE_PASSWORD).orElse("")));
    }

    private static Identity read(Path keyStore, String password) {
        try {
            return Identity.read(keyStore, password);
        } catch (IllegalArgumentException e) {
            throw new Failure(String.valueOf(e.getMessage()), e);
        }
    }

    /** Leaves the certificate in the data directory, where the client commands look for it. */
    void saveCertificate(DataDirectory data) throws IOException {
        if (identity.isPresent()) {
            new ServerCertificate(identity.get().certificate()).write(data);
        }
    }

    URI readiness() {
        return url.resolve("/health/ready");
    }

    boolean isReady() {
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) readiness().toURL().openConnection(Proxy.NO_PROXY);
            if (connection instanceof HttpsURLConnection secure) {
                secure.setSSLSocketFactory(identity.orElseThrow().trustingSockets());
                secure.setHostnameVerifier(
                        (host, session) -> host.equals(url.getHost().replaceAll("[\\[\\]]", "")));
            }
            connection.setConnectTimeout(TIMEOUT_MILLIS);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            int status = connection.getResponseCode();
            connection.disconnect();
            return status == HttpURLConnection.HTTP_OK;
        } catch (IOException notListening) {
            return false;
        }
    }
}
