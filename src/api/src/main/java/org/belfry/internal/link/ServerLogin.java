package org.belfry.internal.link;

import java.net.URI;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/** A server's URL and a token for its REST API, checked so that no message quotes a secret. */
public final class ServerLogin {
    private final String server;
    private final String token;

    public ServerLogin(URI url, String token) {
        this.server = serverOf(url);
        this.token = token.strip();
        // The HTTP library's own error would quote the token.
        if (!this.token.matches("\\p{Graph}+")) {
            throw new BelfryException(Reason.INVALID, "The token is empty, or has a character that no token has");
        }
    }

    /** The URL of the console, without a last slash. */
    public String server() {
        return server;
    }

    /** The URL that the routes' paths follow. */
    public String api() {
        return server + "/api/v1";
    }

    /** The value of the header {@code Authorization}. */
    public String authorization() {
        return "Bearer " + token;
    }

    private static String serverOf(URI url) {
        boolean web = "http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme());
        String authority = url.getRawAuthority();
        if (!web
                || authority == null
                || authority.contains("@")
                || url.getRawQuery() != null
                || url.getRawFragment() != null) {
            throw new BelfryException(
                    Reason.INVALID,
                    "The server's URL must be like http://localhost:8080, with no login, query or fragment");
        }
        return url.toASCIIString().replaceFirst("(/api/v1)?/*$", "");
    }
}
