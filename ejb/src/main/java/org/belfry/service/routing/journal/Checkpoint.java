package org.belfry.service.routing.journal;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names one journal entry, and never another. A position alone does not, because positions are used again after the database is
 * set back. Stamps are not: they come from the clock.
 *
 * @param stamp 0 for the start of the journal, and for the entries of release 1.0.0
 */
public record Checkpoint(long position, long stamp) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,18})(?:-([0-9a-f]{1,15}))?");

    /** Reads what {@link #toString} wrote. */
    public static Optional<Checkpoint> parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        long stamp = parts.group(2) == null ? 0 : Long.parseLong(parts.group(2), 16);
        return Optional.of(new Checkpoint(Long.parseLong(parts.group(1)), stamp));
    }

    /** The {@code order} that a stamp stands for. Later ones are greater as text. */
    public static String order(long stamp) {
        return HexFormat.of().toHexDigits(stamp);
    }

    /** The {@code order} of this entry's notifications. Every position is far below any stamp. */
    public String order() {
        return order(stamp == 0 ? position : stamp);
    }

    /** The end of a notification's id, and of a feed's cursor. */
    @Override
    public String toString() {
        return stamp == 0 ? Long.toString(position) : position + "-" + Long.toHexString(stamp);
    }
}
