package org.belfry.internal.helper;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The order of a notification that does not state one, such as a message that release 1.0.0 left at the broker. */
public final class NotificationOrder {
    /** The view's key, the journal position and, since 1.1.0, the entry's stamp. */
    private static final Pattern ID = Pattern.compile("[^-]+-(\\d{1,18})(?:-([0-9a-f]{1,16}))?");

    private NotificationOrder() {}

    /** The id's stamp, or else its position, in 16 hex digits. For an id that Belfry did not make, the revision. */
    public static String derive(String id, long revision) {
        Matcher parts = ID.matcher(id);
        if (!parts.matches()) {
            return HexFormat.of().toHexDigits(revision);
        }
        String stamp = parts.group(2);
        return HexFormat.of()
                .toHexDigits(stamp != null ? Long.parseUnsignedLong(stamp, 16) : Long.parseLong(parts.group(1)));
    }
}
