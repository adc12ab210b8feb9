package org.belfry.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/**
 * Turns a request's bytes into text. Unlike {@link java.io.InputStreamReader} it knows the line of a byte that the
 * encoding does not allow.
 */
final class Decoder extends Reader {
    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(4096).flip();
    private final CharBuffer chars = CharBuffer.allocate(4096).flip();
    private long line = 1;
    private boolean ended;

    Decoder(InputStream in, Charset charset) {
        this.in = in;
        this.decoder = charset.newDecoder();
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!chars.hasRemaining() && !decode()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        for (int i = offset; i < offset + count; i++) {
            if (target[i] == '\n') {
                line++;
            }
        }
        return count;
    }

    /** Text before a bad byte is handed out first, so the fault is met again with {@code line} at its place. */
    private boolean decode() throws IOException {
        chars.clear();
        CoderResult result = decoder.decode(bytes, chars, ended);
        while (chars.position() == 0 && result.isUnderflow() && !ended) {
            fill();
            if (ended && bytes.hasRemaining()) {
                // The input stops inside a character. The parser then finds it cut short, and knows whether it may be.
                chars.put('\uFFFD');
                bytes.position(bytes.limit());
            }
            result = decoder.decode(bytes, chars, ended);
        }
        chars.flip();
        if (result.isError() && !chars.hasRemaining()) {
            throw new BelfryException(
                    Reason.INVALID,
                    String.format(
                            "line %s: the byte 0x%02X is not valid in %s; convert the input to UTF-8, or name its"
                                    + " encoding in the Content-Type's charset parameter or the XML declaration",
                            line, bytes.get(bytes.position()), decoder.charset()));
        }
        return chars.hasRemaining();
    }

    private void fill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        if (!ended) {
            bytes.position(bytes.position() + count);
        }
        bytes.flip();
    }

    /** The stream belongs to the caller. */
    @Override
    public void close() {}
}
