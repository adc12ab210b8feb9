package org.belfry.cli.events;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Unpacks gzip, which is known by its first bytes, so that it may come through a pipe too. */
final class Compression {
    private static final String GZIP = "1f8b";
    private static final Map<String, String> OTHERS =
            Map.of("504b03", "zip", "425a68", "bzip2", "fd377a", "xz", "28b52f", "zstd");

    private Compression() {}

    /** The content of a gzip stream, or any other stream as it is. */
    static InputStream unpacked(InputStream input) throws IOException {
        PushbackInputStream in = new PushbackInputStream(input, 3) {
            /** Before Java 23, GZIPInputStream drops the further members of a pipe that is empty for a moment. */
            @Override
            public int available() {
                return 1;
            }

            /** Does not wait for more while it has bytes to give. */
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                return super.read(target, offset, pos < buf.length ? Math.min(length, buf.length - pos) : length);
            }
        };
        byte[] start = in.readNBytes(3);
        in.unread(start);
        String magic = HexFormat.of().formatHex(start);
        if (OTHERS.containsKey(magic)) {
            throw new IOException("this is packed with " + OTHERS.get(magic) + "; unpack it, or use gzip");
        }
        try {
            return new Unbuffered(magic.startsWith(GZIP) ? new GZIPInputStream(in) : in);
        } catch (EOFException | ZipException e) {
            throw damaged(e);
        }
    }

    /** Not an EOFException, which the XML parser would take for the end of the text. */
    private static IOException damaged(IOException cause) {
        return new IOException("the gzip data is " + (cause instanceof EOFException ? "cut short" : "damaged"), cause);
    }

    private static final class Unbuffered extends FilterInputStream {
        Unbuffered(InputStream in) {
            super(in);
        }

        /** A buffer above would otherwise wait to be filled, and hold back the events of a quiet pipe. */
        @Override
        public int available() {
            return 0;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            try {
                return in.read(target, offset, length);
            } catch (EOFException | ZipException e) {
                throw damaged(e);
            }
        }
    }
}
