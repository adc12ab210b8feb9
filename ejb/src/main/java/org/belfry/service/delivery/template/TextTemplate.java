package org.belfry.service.delivery.template;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.jknack.handlebars.Context;
import com.github.jknack.handlebars.HandlebarsError;
import com.github.jknack.handlebars.HandlebarsException;
import com.github.jknack.handlebars.Template;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/**
 * A compiled template, safe to share between threads. Its values are looked up in plain maps and lists, so it cannot
 * call a Java method.
 */
public final class TextTemplate {
    private static final Sandbox ENGINE = new Sandbox();

    /** A tag just before the brace that ends a JSON object, which Handlebars would read as a triple brace. */
    private static final Pattern TAG_BEFORE_BRACE = Pattern.compile("(?<!\\{)\\{\\{[^{}]*+}}(?=})");

    /** A line that has nothing but a comment or one tag of a block. */
    private static final Pattern STANDALONE_TAG =
            Pattern.compile("(?md)^[ \\t]*+(\\{\\{~?(?:[#^/!]|\\s*else(?=[\\s~}]))[^{}]*+}})([ \\t]*+(?:\\r?\\n|\\z))");

    private static final Pattern PARTIAL = Pattern.compile("\\{\\{~?#?>");

    private final String field;
    private final String source;
    private final @Nullable Template compiled;

    private TextTemplate(String field, String source, @Nullable Template compiled) {
        this.field = field;
        this.source = source;
        this.compiled = compiled;
    }

    /** Compiles a template, or says what is wrong with it, calling it {@code field}. */
    public static TextTemplate compile(String field, String source) {
        if (!source.contains("{{")) {
            return new TextTemplate(field, source, null);
        }
        if (PARTIAL.matcher(source).find()) {
            throw new BelfryException(Reason.INVALID, field + " uses a partial, and templates cannot have partials");
        }
        try {
            Dates.check(source);
            String text =
                    withoutStandaloneLines(TAG_BEFORE_BRACE.matcher(source).replaceAll("$0{{!}}"));
            return new TextTemplate(field, source, ENGINE.compileInline(Sandbox.prepare(text)));
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw failure(field + " is not a valid template", e);
        }
    }

    /** Whether the text is the same for every notification. */
    public boolean isConstant() {
        return compiled == null;
    }

    /**
     * Writes the text for a notification, or throws a {@code BelfryException} that says why it cannot.
     *
     * @param previous the event before the change
     */
    public String render(JsonNode notification, @Nullable JsonNode previous, Escaping escaping) {
        Template template = compiled;
        if (template == null) {
            return source;
        }
        Context context = Scope.of(
                Json.MAPPER.convertValue(notification, Map.class),
                previous == null ? null : Json.MAPPER.convertValue(previous, Map.class));
        try {
            return Rendering.run(escaping, () -> template.apply(context));
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw failure(field + " cannot be rendered", e);
        }
    }

    /** Handlebars.js writes no such line. Its end goes into a comment, so that errors keep their line numbers. */
    private static String withoutStandaloneLines(String source) {
        return STANDALONE_TAG.matcher(source).replaceAll(line -> line.group(1).endsWith("~}}") ? "$1$2" : "$1{{!$2}}");
    }

    /** The library's exception is left behind, because it quotes the template, which may be a secret header. */
    private static BelfryException failure(String what, Throwable e) {
        String why = e instanceof StackOverflowError ? "it nests too deeply" : String.valueOf(e.getMessage());
        if (e instanceof HandlebarsException fault && fault.getError() != null) {
            HandlebarsError error = fault.getError();
            Throwable cause = fault.getCause();
            why = (cause instanceof IllegalArgumentException ? cause.getMessage() : error.reason) + " (line "
                    + error.line + ")";
        }
        return new BelfryException(
                Reason.INVALID, what + ": " + why.lines().findFirst().orElse(""));
    }
}
