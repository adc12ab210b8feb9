package org.belfry.internal.selector.index;

import java.util.List;
import org.belfry.internal.selector.condition.Atom;
import org.belfry.internal.selector.condition.PathValues;

/**
 * The key of one look-up at a path: the whole text, the number, or the first so many characters. It uses the hash
 * of that, and a collision only lets through a condition that is then found not to hold.
 *
 * @param length the length of a prefix, or else one of the constants
 */
record LookupKind(String path, int length) {
    static final int TEXT = -1;
    static final int NUMBER = -2;
    static final int RANGE = -3;
    static final int PRESENCE = -4;

    static LookupKind of(Atom atom) {
        if (atom instanceof Atom.Prefix prefix) {
            return new LookupKind(atom.path(), prefix.prefix().length());
        }
        if (atom instanceof Atom.TextIs || atom instanceof Atom.NumberIs) {
            return new LookupKind(atom.path(), atom instanceof Atom.TextIs ? TEXT : NUMBER);
        }
        return new LookupKind(atom.path(), atom instanceof Atom.Range ? RANGE : PRESENCE);
    }

    /** The hash that a value has if it passes an atom other than a range. */
    static int hash(Atom atom) {
        if (atom instanceof Atom.Prefix prefix) {
            return prefix.prefix().hashCode();
        }
        if (atom instanceof Atom.NumberIs is) {
            return Double.hashCode(is.number());
        }
        return atom instanceof Atom.TextIs is ? is.text().hashCode() : 0;
    }

    /** The hashes of an event's values, sorted and without repeats. */
    int[] hashes(PathValues values) {
        if (length == PRESENCE) {
            return new int[] {0};
        }
        List<String> texts = values.texts();
        int[] hashes = new int[length == NUMBER ? values.numbers().length : texts.size()];
        for (int i = 0; i < hashes.length; i++) {
            hashes[i] = length == NUMBER ? Double.hashCode(values.numbers()[i]) : hash(texts.get(i));
        }
        return hashes.length > 1 ? SortedInts.distinct(hashes) : hashes;
    }

    private int hash(String text) {
        if (length == TEXT || length >= text.length()) {
            return text.hashCode();
        }
        int hash = 0;
        for (int i = 0; i < length; i++) {
            hash = 31 * hash + text.charAt(i); // As String.hashCode is specified, but without copying the prefix.
        }
        return hash;
    }
}
