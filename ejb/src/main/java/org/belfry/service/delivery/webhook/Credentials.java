package org.belfry.service.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Clock;
import java.util.Base64;
import java.util.List;
import org.belfry.service.delivery.sender.TargetFields;

/** Gives a request its Authorization header. */
interface Credentials {
    String authorization(WebhookClient http) throws IOException;

    /** The receiver refused this header. Says whether asking again may give another. */
    default boolean renew(String refused) {
        return false;
    }

    static Credentials read(TargetFields auth, Clock clock) {
        auth.required("type");
        Credentials credentials = switch (auth.choice("type", List.of("basic", "bearer", "oauth2"))) {
            case "basic" -> {
                if (auth.required("username").contains(":")) {
                    throw auth.invalid("username", "must not hold a colon");
                }
                String header =
                        basic(auth.required("username"), auth.text("password").orElse(""));
                yield http -> header;
            }
            case "bearer" -> {
                String token = auth.required("token");
                if (!isToken(token)) {
                    throw auth.invalid("token", "must be printable ASCII without spaces");
                }
                yield http -> "Bearer " + token;
            }
            default -> new ClientCredentials(auth, clock);
        };
        auth.refuseOthers();
        return credentials;
    }

    static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    static boolean isToken(String text) {
        return text.matches("\\p{Graph}+");
    }
}
