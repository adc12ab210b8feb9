package org.belfry.service.delivery.webhook;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.secret.SecretCipher;

/** Which fields of a webhook are secret, and what becomes of them when the target is replaced. */
final class WebhookSecrets {
    /** The stored field that holds the previous signing secret. Replies leave it out and requests cannot set it. */
    static final String RETIRED = "(retired)";

    private static final JsonPointer SIGNING = JsonPointer.compile("/secret");
    private static final List<JsonPointer> FIXED = Stream.of(
                    "/secret", "/auth/password", "/auth/token", "/auth/clientSecret", "/tls/key")
            .map(JsonPointer::compile)
            .toList();
    private static final Pattern SECRET_HEADER = Pattern.compile(
            "(?i)(^|[-_])(auth|authorization|cookie|token|secret|password|key|apikey|signature)($|[-_])");
    private static final Pattern ONLY_TAGS = Pattern.compile("(?:\\{\\{[^{}]*+}}\\W?)++");
    private static final Pattern URL_SEPARATOR = Pattern.compile("[/?#&=]");

    /** Masking shorter texts would garble ordinary words in a reply. */
    private static final int SHORTEST_POSSIBLE_SECRET = 12;

    private WebhookSecrets() {}

    /** The target as it is to be stored. A secret that is masked or unchanged keeps its stored form. */
    static ObjectNode seal(ObjectNode given, JsonNode stored, SecretCipher cipher, Instant now) {
        ObjectNode sealed = given.deepCopy();
        for (JsonPointer place : places(given)) {
            String text = given.at(place).asText();
            JsonNode kept = stored.at(place);
            if (text.equals(SecretCipher.MASK)) {
                checkKeeping(place, given, stored);
            } else if (!cipher.unseal(kept).equals(Optional.of(text))) {
                kept = cipher.seal(text);
            }
            sealed.withObject(place.head()).set(place.last().getMatchingProperty(), kept);
        }
        JsonNode before = stored.at(SIGNING);
        if (before.equals(sealed.at(SIGNING))) {
            if (stored.has(RETIRED)) {
                sealed.set(RETIRED, stored.get(RETIRED));
            }
        } else if (sealed.hasNonNull("secret") && cipher.unseal(before).isPresent()) {
            sealed.putObject(RETIRED).put("at", now.toString()).set("secret", before);
        }
        return sealed;
    }

    /** Where a target, given or opened, has secrets. */
    static List<JsonPointer> places(JsonNode target) {
        List<JsonPointer> places = new ArrayList<>(FIXED);
        for (var header : target.path("headers").properties()) {
            if (isSecretHeader(header.getKey(), header.getValue().asText())) {
                places.add(JsonPointer.compile("/headers").appendProperty(header.getKey()));
            }
        }
        places.removeIf(place -> !target.at(place).isTextual());
        return places;
    }

    /** Header values and parts of the URL that may be credentials, though they are stored and shown as they are. */
    static List<String> possibleSecrets(JsonNode target) {
        String afterHost = Urls.afterHost(target.path("url").asText());
        return Stream.concat(
                        target.path("headers").valueStream().map(JsonNode::asText),
                        URL_SEPARATOR.splitAsStream(afterHost))
                .filter(text -> text.length() >= SHORTEST_POSSIBLE_SECRET)
                .toList();
    }

    /** A value that is made of the notification alone, such as an idempotency key, is no secret. */
    private static boolean isSecretHeader(String name, String value) {
        return SECRET_HEADER.matcher(name).find() && !ONLY_TAGS.matcher(value).matches();
    }

    /**
     * Whoever can edit a subscription must not learn its credentials by pointing it at a server of their own. The
     * signing secret is never sent, so it may follow the webhook anywhere.
     */
    private static void checkKeeping(JsonPointer place, JsonNode given, JsonNode stored) {
        String field = "target" + place.toString().replace('/', '.');
        if (!SecretCipher.isSealed(stored.at(place))) {
            throw new BelfryException(Reason.INVALID, field + " is masked, but none is stored: give its value");
        }
        if (!place.equals(SIGNING) && !origins(given).equals(origins(stored))) {
            throw new BelfryException(
                    Reason.INVALID, field + " must be given again, because the target now reaches another server");
        }
    }

    private static List<String> origins(JsonNode target) {
        return List.of(
                Urls.origin(target.path("url").asText()),
                Urls.origin(target.at("/auth/tokenUrl").asText()));
    }
}
