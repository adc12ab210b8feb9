package org.belfry.service.delivery.template;

import com.github.jknack.handlebars.Decorator;
import com.github.jknack.handlebars.EscapingStrategy;
import com.github.jknack.handlebars.Formatter;
import com.github.jknack.handlebars.Handlebars;
import com.github.jknack.handlebars.Helper;
import com.github.jknack.handlebars.Options;
import com.github.jknack.handlebars.io.AbstractTemplateLoader;
import com.github.jknack.handlebars.io.TemplateSource;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A Handlebars engine without partials or decorators, and with no helpers but {@link Helpers}. */
final class Sandbox extends Handlebars {
    private static final String INVERTED = "belfryInverted";
    private static final Pattern INVERTED_HELPER = Pattern.compile(
            "(?<!\\\\)\\{\\{~?\\^\\s*(?:" + String.join("|", Helpers.ALL.keySet()) + ")(?:\\s[^{}|~]*+)?(?=~?}})");

    private static final Pattern WITH_A_PATH = Pattern.compile(
            "(?<!\\\\)(\\{\\{~?(?:#\\s*|\\s*else\\s+)with\\s+)((?:\\[[^\\]]*+]|[^\\s(){}\"'~\\[])++)(?=[\\s~}])");

    Sandbox() {
        super(new AbstractTemplateLoader() {
            @Override
            public TemplateSource sourceAt(String location) {
                throw new IllegalArgumentException("partials are not supported");
            }
        });
        with((Formatter) (value, next) -> value instanceof SafeString ? value : Helpers.text(value));
        with((EscapingStrategy) value -> Rendering.escaping().apply(value.toString()));
    }

    @Override
    public <C> @Nullable Helper<C> helper(String name) {
        Helper<Object> helper = Helpers.ALL.get(name);
        if (helper == null) {
            return null;
        }
        return (value, options) ->
                helper.apply(value, options.hash.containsKey(INVERTED) ? inverted(options) : options);
    }

    /**
     * Works round two habits of the library's parser. Inside {@code {{#with a}}} it reads {@code a} as {@code this.a},
     * which is wrong for {@code @root} and for a block parameter, so the path is wrapped in a call. And it does not tell a
     * helper that its block is inverted, as in {@code {{^if a}}}, so an argument does.
     */
    static String prepare(String source) {
        String wrapped = WITH_A_PATH.matcher(source).replaceAll("$1(default $2 false)");
        return INVERTED_HELPER.matcher(wrapped).replaceAll("$0 " + INVERTED + "=true");
    }

    @Override
    public @Nullable Decorator decorator(String name) {
        return null;
    }

    private Options inverted(Options given) {
        return new Options(
                this,
                given.helperName,
                given.tagType,
                given.context,
                given.inverse,
                given.fn,
                given.params,
                given.hash,
                given.blockParams);
    }
}
