package org.belfry.cli.log;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Joins the lines of a printed stack trace, or of one message of PostgreSQL's, into one entry. */
final class LineJoiner {
    private static final Pattern CONTINUATION =
            Pattern.compile("\t|Caused by: |\\S+ \\S+ \\S+ \\[\\d+] (DETAIL|HINT|CONTEXT|QUERY|STATEMENT):");

    /** How long an entry waits for its next line. */
    private static final long LINGER = TimeUnit.MILLISECONDS.toNanos(20);

    private static final int LONGEST = 64 << 10;

    private final Predicate<String> whole;
    private final Consumer<String> entries;
    private final StringBuilder entry = new StringBuilder();

    /** A line that is {@code whole} is joined with no other. */
    LineJoiner(Predicate<String> whole, Consumer<String> entries) {
        this.whole = whole;
        this.entries = entries;
    }

    void copy(BufferedReader lines) {
        try {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                boolean alone = whole.test(line);
                if (alone || !CONTINUATION.matcher(line).lookingAt()) {
                    flush();
                }
                entry.append(entry.isEmpty() ? "" : "\n").append(line);
                if (alone || entry.length() > LONGEST || !hasMoreSoon(lines)) {
                    flush();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            flush();
        }
    }

    private static boolean hasMoreSoon(BufferedReader lines) throws IOException {
        if (!lines.ready()) {
            LockSupport.parkNanos(LINGER);
        }
        return lines.ready();
    }

    private void flush() {
        if (!entry.isEmpty()) {
            String text = entry.toString();
            entry.setLength(0);
            entries.accept(text);
        }
    }
}
