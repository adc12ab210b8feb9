package org.belfry.format;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/**
 * Makes a log of many XML documents into one that an ordinary parser reads, with every line where it was. It puts a
 * root around them, and renames each XML declaration, which may only start a document, into a plain instruction.
 */
final class OneDocument extends Reader {
    /** The target of the instruction that was an XML declaration. */
    static final String DECLARATION = "xm_";

    static final String ROOT = "belfry-input";

    private final Reader start = new StringReader("<" + ROOT + ">");
    private final Reader log;
    private final Reader end = new StringReader(" \n</" + ROOT + ">");

    /** The last eight characters, a byte each. */
    private long recent;

    /** What ends the comment, CDATA section or instruction being read, inside which markup is mere text. */
    private String awaited = "";

    private long line = 1;
    private char lastVisible;
    private boolean inTag;
    private char quote;
    private boolean ended;

    OneDocument(Reader log) {
        this.log = log;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int read = start.read(target, offset, length);
        if (read >= 0) {
            return read;
        }
        read = log.read(target, offset, length);
        for (int i = offset; i < offset + read; i++) {
            target[i] = pass(target[i]);
        }
        ended = read < 0;
        return ended ? end.read(target, offset, length) : read;
    }

    /** Whether the parser's error on this line comes of the log's ending early, and not of anything in it. */
    boolean isCutShort(long errorLine) {
        // A comment without an end may hide any number of events.
        return ended && !awaited.equals("-->") && (errorLine > line || !endsBetweenTags());
    }

    /** Whether the log's last tag is whole. */
    boolean endsBetweenTags() {
        return lastVisible == '>' && !inTag && awaited.isEmpty();
    }

    long lastLine() {
        return line;
    }

    private char pass(char c) {
        recent = (recent << 8) | Math.min(c, 0xFF);
        line += c == '\r' || (c == '\n' && !endsWith("\r\n")) ? 1 : 0;
        lastVisible = PeekingReader.isBlank(c) ? lastVisible : c;
        followTag(c);
        if (!awaited.isEmpty()) {
            if (awaited.equals("?>") && endsWith("<?xml")) {
                return '_';
            }
            awaited = endsWith(awaited) ? "" : awaited;
        } else if (endsWith("<?")) {
            awaited = "?>";
        } else if (endsWith("<![")) {
            awaited = "]]>";
        } else if (endsWith("<!--")) {
            awaited = "-->";
            recent = 0;
        } else if (endsWith("<!D") || endsWith("<!d")) {
            throw new BelfryException(Reason.INVALID, "line " + line + ": a DOCTYPE is not allowed; remove it");
        }
        return c;
    }

    private void followTag(char c) {
        if (!awaited.isEmpty()) {
            inTag = false;
        } else if (quote != 0) {
            quote = c == quote ? 0 : quote;
        } else if (inTag && (c == '"' || c == '\'')) {
            quote = c;
        } else if (c == '<' || c == '>') {
            inTag = c == '<';
        }
    }

    private boolean endsWith(String text) {
        long rest = recent;
        for (int i = text.length() - 1; i >= 0; i--) {
            if ((rest & 0xFF) != text.charAt(i)) {
                return false;
            }
            rest >>>= 8;
        }
        return true;
    }

    @Override
    public void close() {}
}
