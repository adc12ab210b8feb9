package org.belfry.internal.selector.syntax;

import org.belfry.internal.event.Spelling;

/** A word of a selector. The text of a string is without its quotes. */
record Lexeme(Kind kind, String text, Span span) {
    enum Kind {
        NAME,
        STRING,
        NUMBER,
        SYMBOL,
        END
    }

    /** Whether this is the given symbol or keyword, and not a string that spells it. */
    boolean is(String word) {
        return kind != Kind.STRING && text.equals(word);
    }

    /** The token as an error message names it. */
    String describe() {
        return switch (kind) {
            case END -> "the end of the selector";
            case STRING -> "the string " + Spelling.quote(text);
            default -> Spelling.quote(text);
        };
    }
}
