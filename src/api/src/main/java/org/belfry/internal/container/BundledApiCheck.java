package org.belfry.internal.container;

import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import java.util.Set;
import org.belfry.EventSink;
import org.jspecify.annotations.Nullable;

/**
 * Fails the deployment of an application whose own copy of the API hides the server's. It would otherwise deploy, and
 * fail at its first call to Belfry with a {@code ClassCastException}. A copy that the server's hides does no harm.
 */
public final class BundledApiCheck implements ServletContainerInitializer {
    /** Called by the server. */
    public BundledApiCheck() {}

    /** For a web application without CDI. */
    @Override
    public void onStartup(@Nullable Set<Class<?>> classes, ServletContext context) {
        check(Thread.currentThread().getContextClassLoader());
    }

    static void check(@Nullable ClassLoader application) {
        Class<?> used = application == null ? null : sinkOf(application);
        for (ClassLoader loader = application; loader != null; loader = loader.getParent()) {
            Class<?> shared = sinkOf(loader);
            if (used != null && shared != null && shared != used) {
                throw new IllegalStateException("This application has its own copy of belfry-api, which hides the"
                        + " server's. Remove the jar from the archive: in Maven, give org.belfry:belfry-api the scope"
                        + " 'provided'");
            }
        }
    }

    private static @Nullable Class<?> sinkOf(ClassLoader loader) {
        try {
            return Class.forName(EventSink.class.getName(), false, loader);
        } catch (ClassNotFoundException e) {
            return null;
        }
    }
}
