package org.belfry.service.delivery.template;

import java.io.IOException;

/**
 * One run of a template: how it escapes, and how much more it may write. Nested loops could otherwise fill the heap
 * from a small template. Handlebars gives its formatters no context, so the run is found through the thread.
 */
final class Rendering {
    private static final long BUDGET = 16L << 20;
    private static final ThreadLocal<Rendering> CURRENT = new ThreadLocal<>();

    private final Escaping escaping;
    private long spent;

    interface Work {
        String run() throws IOException;
    }

    private Rendering(Escaping escaping) {
        this.escaping = escaping;
    }

    static String run(Escaping escaping, Work work) throws IOException {
        CURRENT.set(new Rendering(escaping));
        try {
            return work.run();
        } finally {
            CURRENT.remove();
        }
    }

    static Escaping escaping() {
        return CURRENT.get().escaping;
    }

    static void spend(long characters) {
        Rendering run = CURRENT.get();
        run.spent += characters;
        if (run.spent > BUDGET) {
            throw new IllegalArgumentException("it writes more than " + (BUDGET >> 20) + " MiB");
        }
    }
}
