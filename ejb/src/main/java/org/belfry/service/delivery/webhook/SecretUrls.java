package org.belfry.service.delivery.webhook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.secret.SecretCipher;

/** URLs that are themselves credentials, as those of chat services are. Only their scheme, host and port are shown. */
final class SecretUrls {
    /** The target's field that says whether its URL is a secret, in place of a guess from the URL's form. */
    static final String FLAG = "secretUrl";

    private static final Pattern TAG = Pattern.compile("\\{\\{[^{}]*+}}");
    private static final Pattern SECRET_PARAMETER =
            Pattern.compile("(?i)[?&][\\w-]*(token|secret|password|key|sig|signature|auth|code)=[^&#]");
    private static final Pattern LONG_RUN = Pattern.compile("[A-Za-z0-9]{16,}");
    private static final Pattern NOT_WORDS = Pattern.compile("\\d.*\\D|\\d{4}|[A-Z]{4}");
    private static final Pattern SEPARATOR = Pattern.compile("[/?#&={}]");
    private static final int SHORTEST_PART = 8;

    private SecretUrls() {}

    /** Whether the URL of a target that a user gave is to be kept as a secret. */
    static boolean isSecret(JsonNode given, SecretCipher cipher) {
        if (isMasked(given)) {
            return true;
        }
        if (given.path(FLAG).isBoolean()) {
            return given.path(FLAG).asBoolean();
        }
        // A server without a key has always taken any URL.
        return cipher.hasKey()
                && (given.path("format").asText().equals("slack")
                        || looksSecret(given.path("url").asText()));
    }

    /** A copy of a given target, with the stored URL where its own is masked. */
    static ObjectNode unmasked(ObjectNode given, JsonNode stored, SecretCipher cipher) {
        if (!isMasked(given)) {
            return given.deepCopy();
        }
        String url = cipher.unseal(stored.path("url"))
                .orElseThrow(() -> new BelfryException(
                        Reason.INVALID, "target.url is masked, but none is stored: give its value"));
        String text = given.path("url").asText();
        boolean unchanged = text.equals(SecretCipher.MASK) || text.equals(masked(url));
        if (!unchanged || !given.path(FLAG).asBoolean(true)) {
            throw new BelfryException(
                    Reason.INVALID, "target.url is a secret: to change or show it, give all of it again");
        }
        return given.deepCopy().put("url", url);
    }

    static String masked(String url) {
        return Urls.fixedOrigin(url).map(origin -> origin + "/").orElse("") + SecretCipher.MASK;
    }

    /** The texts to mask wherever the URL may be quoted, the longest first. */
    static Stream<String> parts(String url) {
        String rest = Urls.afterHost(url);
        return Stream.concat(
                Stream.of(rest).filter(text -> text.length() > 1),
                SEPARATOR.splitAsStream(rest).filter(text -> text.length() >= SHORTEST_PART));
    }

    private static boolean isMasked(JsonNode given) {
        return given.path("url").asText().contains(SecretCipher.MASK);
    }

    /** Whether it has a parameter with a name such as {@code token}, or a long run of characters that are not words. */
    private static boolean looksSecret(String url) {
        String rest = TAG.matcher(Urls.afterHost(url)).replaceAll("#");
        return SECRET_PARAMETER.matcher(rest).find()
                || LONG_RUN.matcher(rest)
                        .results()
                        .anyMatch(run -> NOT_WORDS.matcher(run.group()).find());
    }
}
