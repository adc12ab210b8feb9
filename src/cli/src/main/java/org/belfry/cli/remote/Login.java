package org.belfry.cli.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.Set;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.ServerCertificate;
import org.jspecify.annotations.Nullable;

/**
 * Which server a command talks to, and as whom.
 *
 * @param certificate the only one to accept, if the server is the data directory's own and speaks HTTPS
 */
record Login(URI url, String token, Optional<ServerCertificate> certificate) {
    private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");

    /** What is not given comes from the data directory, whose token goes to no server but its own. */
    static Login find(@Nullable String givenUrl, @Nullable String givenToken, DataDirectory data) {
        try {
            URI url = givenUrl == null || givenUrl.isBlank()
                    ? data.url()
                            .orElseThrow(() -> new BelfryException(
                                    Reason.UNAVAILABLE,
                                    "No server runs in " + data.path()
                                            + ". Start one with 'belfry serve', or name one with --data or --url"))
                    : parse(givenUrl.strip());
            String token = givenToken == null || givenToken.isBlank() ? adminToken(url, data) : givenToken;
            return new Login(url, token, certificate(url, data));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String adminToken(URI url, DataDirectory data) throws IOException {
        Optional<String> token = isOwn(url, data) ? data.adminToken() : Optional.empty();
        return token.orElseThrow(() -> new Failure("This server needs a token: set BELFRY_TOKEN, or give --token"));
    }

    private static Optional<ServerCertificate> certificate(URI url, DataDirectory data) throws IOException {
        return Files.isReadable(data.certificateFile()) && isOwn(url, data)
                ? Optional.of(ServerCertificate.read(data))
                : Optional.empty();
    }

    private static boolean isOwn(URI url, DataDirectory data) throws IOException {
        return data.url().filter(own -> isSame(own, url)).isPresent();
    }

    private static URI parse(String url) {
        try {
            return new URI(url);
        } catch (URISyntaxException e) {
            throw new Failure("The server's URL is malformed: " + e.getReason(), e);
        }
    }

    private static boolean isSame(URI own, URI other) {
        String ownHost = String.valueOf(own.getHost());
        String otherHost = String.valueOf(other.getHost());
        return String.valueOf(own.getScheme()).equalsIgnoreCase(other.getScheme())
                && own.getPort() == other.getPort()
                && (ownHost.equalsIgnoreCase(otherHost)
                        || (LOOPBACK.contains(ownHost) && LOOPBACK.contains(otherHost)));
    }

    @Override
    public String toString() {
        return url.toString();
    }
}
