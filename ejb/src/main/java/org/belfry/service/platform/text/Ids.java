package org.belfry.service.platform.text;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;

/** Makes identifiers, in hexadecimal. */
public final class Ids {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final HexFormat HEX = HexFormat.of();

    private Ids() {}

    /** So many random bytes, fit for a secret. */
    public static String random(int bytes) {
        byte[] random = new byte[bytes];
        RANDOM.nextBytes(random);
        return HEX.formatHex(random);
    }

    /** 32 digits that sort by the time given, so that new rows land together at the end of an index. */
    public static String ordered(Instant time) {
        return HEX.toHexDigits(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000)
                        .substring(2)
                + random(9);
    }

    /** The SHA-256 of the parts, one after another. */
    public static String digest(byte[]... parts) {
        MessageDigest digest = sha256();
        for (byte[] part : parts) {
            digest.update(part);
        }
        return HEX.formatHex(digest.digest());
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new LinkageError("Every JDK has SHA-256", e);
        }
    }
}
