package org.belfry.service.delivery.template;

import com.github.jknack.handlebars.Decorator;
import com.github.jknack.handlebars.EscapingStrategy;
import com.github.jknack.handlebars.Formatter;
import com.github.jknack.handlebars.Handlebars;
import com.github.jknack.handlebars.Helper;
import com.github.jknack.handlebars.io.AbstractTemplateLoader;
import com.github.jknack.handlebars.io.TemplateSource;
import org.jspecify.annotations.Nullable;

/** A Handlebars engine without partials or decorators, and with no helpers but {@link Helpers}. */
final class Sandbox extends Handlebars {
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
    @SuppressWarnings("unchecked") // Every helper takes any object.
    public <C> @Nullable Helper<C> helper(String name) {
        return (Helper<C>) Helpers.ALL.get(name);
    }

    @Override
    public @Nullable Decorator decorator(String name) {
        return null;
    }
}
