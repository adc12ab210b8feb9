package org.belfry.format;

import java.io.IOException;
import java.io.Reader;

/** A text whose first real character can be seen in advance. It drops byte-order marks and keeps the line count. */
final class PeekingReader extends Reader {
    private final Reader in;
    private final int first;
    private int blankLines;
    private boolean firstGiven;
    private char previous;

    PeekingReader(Reader in) throws IOException {
        this.in = in;
        char[] next = new char[1];
        int read = in.read(next, 0, 1);
        while (read > 0 && isBlank(next[0])) {
            blankLines += next[0] == '\n' ? 1 : 0;
            read = in.read(next, 0, 1);
        }
        this.first = read > 0 ? next[0] : -1;
    }

    /** White space as JSON and XML know it, or the byte-order mark that starts each of several joined files. */
    static boolean isBlank(int c) {
        return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == 0xFEFF;
    }

    /** The first character that is not blank, or -1. */
    int firstCharacter() {
        return first;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!firstGiven && first >= 0 && length > 0) {
            firstGiven = blankLines-- == 0;
            target[offset] = firstGiven ? (char) first : '\n';
            return 1;
        }
        int read = in.read(target, offset, length);
        for (int i = offset; i < offset + read && first != '<'; i++) {
            // No JSON string holds a raw line break, so a mark that follows one starts a further file.
            if (target[i] == 0xFEFF && previous == '\n') {
                target[i] = ' ';
            }
            previous = target[i];
        }
        return read;
    }

    @Override
    public void close() {}
}
