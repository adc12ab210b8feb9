package org.belfry.web.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;

/** Text in headers. The container reads their bytes as Latin-1, and most senders write UTF-8. */
public final class HeaderText {
    private HeaderText() {}

    /** The value read as UTF-8, or as it is if it is not UTF-8. */
    public static String decode(String value) {
        try {
            return UTF_8.newDecoder()
                    .decode(ISO_8859_1.newEncoder().encode(CharBuffer.wrap(value)))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return value;
        }
    }
}
