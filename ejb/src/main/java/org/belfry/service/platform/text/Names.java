package org.belfry.service.platform.text;

import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.jspecify.annotations.Nullable;

/** What may name a group, a subscription or an owner. Names become parts of URLs, JNDI names and broker addresses. */
public final class Names {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    private static final int LONGEST_LABEL = 1024;

    private Names() {}

    /** Returns the name of a {@code kind} of thing, or refuses it. */
    public static String require(String kind, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BelfryException(
                    Reason.INVALID,
                    "'" + name + "' is no valid " + kind + " name: use up to 64 letters, digits, dots, dashes and"
                            + " underscores, starting with a letter or digit");
        }
        return name;
    }

    /** Refuses a document that names another thing than the one it is put as. */
    public static void requireSame(String name, @Nullable String inDocument) {
        if (inDocument != null && !inDocument.equals(name)) {
            throw new BelfryException(
                    Reason.INVALID,
                    "The body names '" + inDocument + "' but the path '" + name + "'; nothing can be renamed");
        }
    }

    /** Whether PostgreSQL stores this text as it is. No stored key equals a text that it does not. */
    public static boolean isStorable(String text) {
        return text.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
    }

    /** Refuses text that PostgreSQL cannot hold. */
    public static void requireStorable(String field, @Nullable String text) {
        if (text != null && !isStorable(text)) {
            throw new BelfryException(Reason.INVALID, field + " holds a NUL character or half a surrogate pair");
        }
    }

    /** Refuses a description or the like that is too long or cannot be stored. */
    public static void requireLabel(String field, @Nullable String text) {
        requireStorable(field, text);
        if (text != null && text.length() > LONGEST_LABEL) {
            throw new BelfryException(Reason.INVALID, field + " is longer than " + LONGEST_LABEL + " characters");
        }
    }

    /** The refusal for a thing that does not exist. */
    public static BelfryException notFound(String kind, String name) {
        return new BelfryException(Reason.NOT_FOUND, "There is no " + kind + " '" + name + "'");
    }
}
