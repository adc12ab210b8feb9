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
import javax.net.ssl.SSLSocketFactory;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.home.Failure;
import org.belfry.host.Identity;
import org.belfry.settings.ServerSettings;

/**
 * The server's HTTP port, as this machine reaches it.
 *
 * @param tls for HTTPS, sockets that trust the server's own certificate and no other
 */
record Endpoint(URI url, Optional<SSLSocketFactory> tls) {
    private static final int TIMEOUT_MILLIS = 10_000;

    static Endpoint of(InetAddress bound, int port, Configuration configuration) {
        Optional<SSLSocketFactory> tls = tls(configuration);
        String host = bound.isAnyLocalAddress() ? "127.0.0.1" : configuration.get(ServerSettings.BIND);
        try {
            return new Endpoint(new URI(tls.isPresent() ? "https" : "http", null, host, port, null, null, null), tls);
        } catch (URISyntaxException e) {
            throw new Failure(ServerSettings.BIND.key() + " is '" + host + "': expected an address", e);
        }
    }

    /** The port of a server that runs already. */
    static Endpoint at(URI url, Configuration configuration) {
        Optional<SSLSocketFactory> tls = tls(configuration);
        if ("https".equals(url.getScheme()) && tls.isEmpty()) {
            throw new Failure("The server speaks HTTPS. Give this command its " + ServerSettings.KEY_STORE.key() + ".");
        }
        return new Endpoint(url, tls);
    }

    private static Optional<SSLSocketFactory> tls(Configuration configuration) {
        return configuration
                .find(ServerSettings.KEY_STORE)
                .map(file -> trusting(
                        file,
                        configuration.find(ServerSettings.KEY_STORE_PASSWORD).orElse("")));
    }

    private static SSLSocketFactory trusting(Path keyStore, String password) {
        try {
            return Identity.read(keyStore, password).trustingSockets();
        } catch (IllegalArgumentException e) {
            throw new Failure(String.valueOf(e.getMessage()), e);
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
                secure.setSSLSocketFactory(tls.orElseThrow());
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
