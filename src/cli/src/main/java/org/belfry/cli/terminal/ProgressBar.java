package org.belfry.cli.terminal;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Locale;

/** A progress bar that redraws one line of the terminal. */
public final class ProgressBar implements AutoCloseable {
    private static final int CELLS = 30;

    private final PrintWriter terminal;
    private int drawn;

    private ProgressBar(PrintWriter terminal) {
        this.terminal = terminal;
    }

    public static ProgressBar on(PrintWriter terminal, boolean shown) {
        return new ProgressBar(shown ? terminal : new PrintWriter(Writer.nullWriter()));
    }

    /** Draws the label, after a bar if the total is known and so above zero. */
    public void show(long done, long total, String label) {
        String line = Text.safe(label);
        if (total > 0) {
            double share = Math.min((double) done / total, 1);
            int full = (int) (share * CELLS);
            line = String.format(
                    Locale.ROOT,
                    "[%s%s] %3d%%  %s",
                    "#".repeat(full),
                    ".".repeat(CELLS - full),
                    (int) (share * 100),
                    line);
        }
        terminal.print("\r" + line + " ".repeat(Math.max(drawn - line.length(), 0)));
        terminal.flush();
        drawn = line.length();
    }

    /** Empties the line, so that something else can be printed. */
    public void clear() {
        if (drawn > 0) {
            terminal.print("\r" + " ".repeat(drawn) + "\r");
            terminal.flush();
            drawn = 0;
        }
    }

    @Override
    public void close() {
        clear();
    }
}
