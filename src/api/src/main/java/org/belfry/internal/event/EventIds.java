package org.belfry.internal.event;

import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;

/** Makes event ids. They begin with the time, so that new rows land together at the end of the database's index. */
public final class EventIds {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final HexFormat HEX = HexFormat.of();

    private EventIds() {}

    /** A new id: {@code CE} and 32 hexadecimal digits. */
    public static String next(Instant now) {
        byte[] tail = new byte[9];
        RANDOM.nextBytes(tail);
        return "CE" + HEX.toHexDigits(ChronoUnit.MICROS.between(Instant.EPOCH, now), 14) + HEX.formatHex(tail);
    }
}
