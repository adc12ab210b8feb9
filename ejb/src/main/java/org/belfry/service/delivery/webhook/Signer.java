package org.belfry.service.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.belfry.service.delivery.sender.TargetFields;
import org.jspecify.annotations.Nullable;

/** Signs requests as Standard Webhooks says, and as NetBox does where that is asked for. */
final class Signer {
    /** The secret that was in force until {@code at}. */
    record Retired(String secret, Instant at) {}

    private static final String PREFIX = "whsec_";

    private final @Nullable SecretKeySpec key;
    private final @Nullable SecretKeySpec netBoxKey;
    private final @Nullable SecretKeySpec retiredKey;
    private final Instant retiredUntil;

    Signer(TargetFields target, @Nullable Retired retired) {
        Optional<String> secret = target.text("secret");
        boolean netBox =
                target.choice("signature", List.of("standard", "netbox")).equals("netbox");
        Duration overlap = target.duration("secretOverlap", Duration.ZERO, Duration.ofDays(30))
                .orElse(Duration.ofHours(24));
        key = secret.flatMap(Signer::standardKey).orElse(null);
        if (secret.isPresent() && key == null && !netBox) {
            throw target.invalid("secret", "must be " + PREFIX + " followed by the base64 of 24 to 64 bytes");
        }
        netBoxKey = netBox ? new SecretKeySpec(target.required("secret").getBytes(UTF_8), "HmacSHA512") : null;
        retiredKey = retired == null ? null : standardKey(retired.secret()).orElse(null);
        retiredUntil = retired == null ? Instant.MIN : retired.at().plus(overlap);
    }

    void sign(String id, String body, Instant now, Map<String, String> headers) {
        headers.put("webhook-id", id);
        headers.put("webhook-timestamp", Long.toString(now.getEpochSecond()));
        if (key != null) {
            String signed = id + "." + now.getEpochSecond() + "." + body;
            boolean rotating = now.isBefore(retiredUntil);
            headers.put(
                    "webhook-signature",
                    standard(key, signed) + (rotating && retiredKey != null ? " " + standard(retiredKey, signed) : ""));
        }
        if (netBoxKey != null) {
            headers.put("X-Hook-Signature", HexFormat.of().formatHex(hmac(netBoxKey, body)));
        }
    }

    private static String standard(SecretKeySpec key, String signed) {
        return "v1," + Base64.getEncoder().encodeToString(hmac(key, signed));
    }

    private static Optional<SecretKeySpec> standardKey(String secret) {
        if (!secret.startsWith(PREFIX)) {
            return Optional.empty();
        }
        try {
            return Optional.of(Base64.getDecoder().decode(secret.substring(PREFIX.length())))
                    .filter(bytes -> bytes.length >= 24 && bytes.length <= 64)
                    .map(bytes -> new SecretKeySpec(bytes, "HmacSHA256"));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    private static byte[] hmac(SecretKeySpec key, String text) {
        try {
            Mac mac = Mac.getInstance(key.getAlgorithm());
            mac.init(key);
            return mac.doFinal(text.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK lacks " + key.getAlgorithm(), e);
        }
    }
}
