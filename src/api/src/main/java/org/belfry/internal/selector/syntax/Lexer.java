package org.belfry.internal.selector.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.belfry.internal.selector.syntax.Lexeme.Kind;

/** Splits a selector into tokens. Whether {@code div} or {@code *} is a name or an operator is left to the parser. */
final class Lexer {
    /** Longer symbols come before their prefixes. */
    private static final List<String> SYMBOLS = List.of(
            "//", "::", "..", "!=", "<=", ">=", "/", ".", "<", ">", "=", "(", ")", "[", "]", "@", ",", "|", "+", "-",
            "*");

    /** The first and last code point of each range beyond ASCII with which XML lets a name begin. */
    private static final int[] NAME_START_RANGES = {
        0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x2FF, 0x370, 0x37D, 0x37F, 0x1FFF, 0x200C, 0x200D, 0x2070, 0x218F, 0x2C00,
        0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFD, 0x10000, 0xEFFFF
    };

    private final String source;
    private int at;

    private Lexer(String source) {
        this.source = source;
    }

    /** The tokens of a selector, the last of which is its end. */
    static List<Lexeme> tokens(String source) {
        Lexer lexer = new Lexer(source);
        List<Lexeme> tokens = new ArrayList<>();
        Lexeme token;
        do {
            token = lexer.next();
            tokens.add(token);
        } while (token.kind() != Kind.END);
        return tokens;
    }

    private Lexeme next() {
        skip(c -> c == ' ' || c == '\t' || c == '\r' || c == '\n');
        int start = at;
        if (at == source.length()) {
            return token(Kind.END, start);
        }
        int first = source.codePointAt(at);
        if (first == '\'' || first == '"') {
            return string(first);
        }
        if (isDigit(first) || (first == '.' && at + 1 < source.length() && isDigit(source.charAt(at + 1)))) {
            skip(Lexer::isDigit);
            take(".");
            skip(Lexer::isDigit);
            return token(Kind.NUMBER, start);
        }
        if (startsName(first)) {
            skip(Lexer::continuesName);
            if (source.startsWith(":", at) && !source.startsWith("::", at)) {
                throw from(start)
                        .refuse("selectors know no namespaces and no extension functions; leave out the prefix '"
                                + from(start).text() + ":'");
            }
            return token(Kind.NAME, start);
        }
        for (String symbol : SYMBOLS) {
            if (take(symbol)) {
                return token(Kind.SYMBOL, start);
            }
        }
        throw from(start).refuse(stray(first));
    }

    private Lexeme string(int quote) {
        int start = at;
        int close = source.indexOf(quote, start + 1);
        if (close < 0) {
            throw from(start).refuse("this string has no closing quote");
        }
        at = close + 1;
        String value = source.substring(start + 1, close);
        // A selector is stored as text, which can hold neither; and half a pair would match half a character.
        if (value.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
            throw from(start).refuse("this string holds a NUL or an unpaired surrogate");
        }
        return new Lexeme(Kind.STRING, value, from(start));
    }

    private static String stray(int character) {
        return switch (character) {
            case '$' -> "selectors have no variables";
            case '&' -> "unexpected '&'; write 'and', and write '<' and '>' without XML escapes";
            case '!' -> "unexpected '!'; write not(...) or !=";
            case 0x2018, 0x2019, 0x201C, 0x201D -> "unexpected curly quote; write ' or \"";
            default ->
                character > ' ' && character < 0x7F
                        ? "unexpected '" + (char) character + "'"
                        : String.format(Locale.ROOT, "unexpected character U+%04X", character);
        };
    }

    private void skip(IntPredicate wanted) {
        while (at < source.length() && wanted.test(source.codePointAt(at))) {
            at += Character.charCount(source.codePointAt(at));
        }
    }

    private boolean take(String symbol) {
        boolean found = source.startsWith(symbol, at);
        at += found ? symbol.length() : 0;
        return found;
    }

    private Lexeme token(Kind kind, int start) {
        return new Lexeme(kind, source.substring(start, at), from(start));
    }

    private Span from(int start) {
        return new Span(source, start, at);
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static boolean startsName(int c) {
        for (int i = 0; i < NAME_START_RANGES.length && c >= NAME_START_RANGES[i]; i += 2) {
            if (c <= NAME_START_RANGES[i + 1]) {
                return true;
            }
        }
        return c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }

    private static boolean continuesName(int c) {
        boolean combining = c == 0xB7 || (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
        return startsName(c) || isDigit(c) || c == '-' || c == '.' || combining;
    }
}
