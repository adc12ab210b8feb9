package org.belfry.service.platform.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.settings.DeliverySettings;
import org.jspecify.annotations.Nullable;

/**
 * Seals secrets with AES-256-GCM. A sealed secret is an object with one field, whose name is legal neither in a target
 * nor as a header, so it is found anywhere in a document.
 */
public final class SecretCipher {
    /** What stands for a secret in a reply, and for "the stored one" in a request. */
    public static final String MASK = "********";

    private static final String SEALED = "(aes-gcm)";
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final @Nullable SecretKeySpec key;
    private final @Nullable SecretKeySpec fallback;

    /** Without a key, it serves only documents that hold no secret. */
    public SecretCipher(byte @Nullable [] key) {
        this(key, null);
    }

    /** The fallback key only decrypts. */
    public SecretCipher(byte @Nullable [] key, byte @Nullable [] fallback) {
        this.key = key == null ? null : new SecretKeySpec(key, "AES");
        this.fallback = fallback == null ? null : new SecretKeySpec(fallback, "AES");
    }

    public static SecretCipher configured() {
        return new SecretCipher(
                DeliverySettings.SECRET_KEY.find().orElse(null),
                DeliverySettings.FALLBACK_KEY.find().orElse(null));
    }

    public boolean hasKey() {
        return key != null;
    }

    public JsonNode seal(String secret) {
        byte[] nonce = new byte[NONCE_BYTES];
        RANDOM.nextBytes(nonce);
        try {
            byte[] encrypted = cipher(Cipher.ENCRYPT_MODE, key, nonce).doFinal(secret.getBytes(UTF_8));
            byte[] both = ByteBuffer.allocate(NONCE_BYTES + encrypted.length)
                    .put(nonce)
                    .put(encrypted)
                    .array();
            return JsonNodeFactory.instance
                    .objectNode()
                    .put(SEALED, Base64.getEncoder().encodeToString(both));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK cannot encrypt with AES-GCM", e);
        }
    }

    /** The secret, unless the node is no sealed secret or was sealed with another key. */
    public Optional<String> unseal(JsonNode sealed) {
        return unseal(sealed, key).or(() -> unseal(sealed, fallback));
    }

    /** Whether every secret in a document can be decrypted. */
    public boolean canOpen(JsonNode stored) {
        return stored.findParents(SEALED).stream()
                .allMatch(secret -> unseal(secret).isPresent());
    }

    /** A copy in which the secrets of the fallback key are sealed with the key. */
    public ObjectNode resealed(ObjectNode stored) {
        return replaceSealed(
                stored,
                secret -> unseal(secret, key).isPresent()
                        ? secret
                        : unseal(secret, fallback).map(this::seal).orElse(secret));
    }

    /** A copy with the secrets in the clear. */
    public ObjectNode opened(ObjectNode stored) {
        return replaceSealed(
                stored,
                secret -> unseal(secret)
                        .map(TextNode::valueOf)
                        .orElseThrow(() -> new BelfryException(
                                Reason.INVALID,
                                "A stored secret was encrypted with another " + DeliverySettings.SECRET_KEY.key()
                                        + ": restore that key, or give the secret again")));
    }

    /** A copy with the secrets masked. */
    public static ObjectNode masked(ObjectNode stored) {
        return replaceSealed(stored, secret -> TextNode.valueOf(MASK));
    }

    public static boolean isSealed(JsonNode node) {
        return node.has(SEALED);
    }

    /** Whether there is a sealed secret anywhere in a document. Input that has one must be refused. */
    public static boolean holdsSealed(JsonNode document) {
        return document.findValue(SEALED) != null;
    }

    private static ObjectNode replaceSealed(JsonNode object, UnaryOperator<JsonNode> replacement) {
        ObjectNode copy = JsonNodeFactory.instance.objectNode();
        for (var field : object.properties()) {
            JsonNode value = field.getValue();
            if (isSealed(value)) {
                copy.set(field.getKey(), replacement.apply(value));
            } else {
                copy.set(field.getKey(), value.isObject() ? replaceSealed(value, replacement) : value.deepCopy());
            }
        }
        return copy;
    }

    private static Optional<String> unseal(JsonNode sealed, @Nullable SecretKeySpec key) {
        if (key == null || !isSealed(sealed)) {
            return Optional.empty();
        }
        byte[] both = Base64.getDecoder().decode(sealed.path(SEALED).asText());
        try {
            byte[] plain = cipher(Cipher.DECRYPT_MODE, key, both).doFinal(both, NONCE_BYTES, both.length - NONCE_BYTES);
            return Optional.of(new String(plain, UTF_8));
        } catch (GeneralSecurityException e) {
            return Optional.empty();
        }
    }

    private static Cipher cipher(int mode, @Nullable SecretKeySpec key, byte[] startingWithNonce)
            throws GeneralSecurityException {
        if (key == null) {
            throw new BelfryException(
                    Reason.INVALID,
                    "Secrets need the setting " + DeliverySettings.SECRET_KEY.key() + ", which is unset");
        }
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, startingWithNonce, 0, NONCE_BYTES));
        return cipher;
    }
}
