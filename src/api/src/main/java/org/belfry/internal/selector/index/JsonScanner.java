package org.belfry.internal.selector.index;

import java.math.BigDecimal;
import org.belfry.internal.event.Json;
import org.belfry.internal.selector.condition.EventValues;
import org.belfry.internal.selector.view.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One pass over JSON that Belfry wrote. It checks nothing and copies only the values asked for, which makes it several
 * times faster than a parser.
 */
final class JsonScanner {
    private final String json;
    private final EventValues eventValues = new EventValues();
    private int at;
    private boolean needsTree;

    private JsonScanner(String json) {
        this.json = json;
    }

    static @Nullable EventValues of(String json, JsonKeyTree keys) {
        JsonScanner scan = new JsonScanner(json);
        scan.value(keys);
        return scan.needsTree ? null : scan.eventValues;
    }

    private void value(JsonKeyTree keys) {
        char first = peek();
        if (first == '[') {
            for (at++; peek() != ']'; ) {
                value(keys);
            }
            at++;
        } else if (first == '{') {
            object(keys);
        } else {
            String text = first == '"' ? string() : literal();
            for (int i = 0; i < keys.testedPaths.size(); i++) {
                eventValues.add(keys.testedPaths.get(i).path(), text);
            }
        }
    }

    private void object(JsonKeyTree keys) {
        needsTree |= keys.equals(JsonKeyTree.FOREIGN);
        for (int i = 0; i < keys.testedPaths.size(); i++) {
            needsTree |= keys.testedPaths.get(i).needsText();
            eventValues.add(keys.testedPaths.get(i).path(), "");
        }
        if (keys.isLeaf()) {
            skip();
            return;
        }
        for (at++; peek() != '}'; ) {
            int start = at + 1;
            at = closingQuote(at) + 1;
            JsonKeyTree child = keys.find(json, start, at - 1);
            if (child == null) {
                skip();
            } else {
                value(child);
            }
        }
        at++;
    }

    private String string() {
        int start = at;
        at = closingQuote(start) + 1;
        String raw = json.substring(start + 1, at - 1);
        return raw.indexOf('\\') < 0
                ? raw
                : Json.parse(json.substring(start, at)).asText();
    }

    /** A number, a boolean or null, as the view of the parsed event would spell it. */
    private String literal() {
        int start = at;
        skipLiteral();
        String text = json.substring(start, at);
        return switch (text.charAt(0)) {
            case 'n' -> "";
            case 't', 'f' -> text;
            default ->
                text.indexOf('E') < 0 && text.indexOf('e') < 0 && !text.startsWith("-0")
                        ? text
                        : Numbers.plain(new BigDecimal(text));
        };
    }

    private void skip() {
        char first = peek();
        if (first != '"' && first != '{' && first != '[') {
            skipLiteral();
            return;
        }
        int i = at;
        int depth = 0;
        do {
            char c = json.charAt(i);
            if (c == '"') {
                i = closingQuote(i);
            } else if (c == '{' || c == '[') {
                depth++;
            } else if (c == '}' || c == ']') {
                depth--;
            }
            i++;
        } while (depth > 0);
        at = i;
    }

    private void skipLiteral() {
        char c;
        do {
            c = json.charAt(++at);
        } while (c > ' ' && c != ',' && c != '}' && c != ']');
    }

    private int closingQuote(int opening) {
        int quote = opening;
        int run;
        do {
            quote = json.indexOf('"', quote + 1);
            run = quote;
            while (json.charAt(run - 1) == '\\') {
                run--;
            }
        } while ((quote - run) % 2 != 0);
        return quote;
    }

    /** The next character that begins a value or ends a container. */
    private char peek() {
        char c = json.charAt(at);
        while (c == ',' || c == ':' || c <= ' ') {
            c = json.charAt(++at);
        }
        return c;
    }
}
