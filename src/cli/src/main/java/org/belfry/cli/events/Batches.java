package org.belfry.cli.events;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.cli.terminal.Text;
import org.belfry.client.BelfryClient;
import org.belfry.client.Receipt;

/** Sends events in batches, one after another, so that what is stored is always the start of the input. */
final class Batches {
    private static final int MOST_CHARACTERS = 2 << 20;

    /** The position in a server's error message. A request has one event a line. */
    private static final Pattern PLACE = Pattern.compile("^line (\\d{1,9})(, event \\d+)?: ");

    /** The position of the first of two events with one id, in such a message. */
    private static final Pattern EARLIER = Pattern.compile(" in this request \\(line (\\d{1,9})(, event \\d+)?\\)");

    private final BelfryClient client;
    private final long skip;
    private final BiConsumer<List<String>, List<String>> idsAndWarnings;
    private final List<CommonBaseEvent> waiting = new ArrayList<>();
    private int mostEvents;
    private long characters;
    private long read;
    private long readBeforeFile;
    private int inDoubt;

    Batches(BelfryClient client, int mostEvents, long skip, BiConsumer<List<String>, List<String>> idsAndWarnings) {
        this.client = client;
        this.mostEvents = mostEvents;
        this.skip = skip;
        this.idsAndWarnings = idsAndWarnings;
    }

    /** Messages number the events from here. */
    void startFile() {
        readBeforeFile = read;
    }

    void add(CommonBaseEvent event) {
        if (waiting.size() >= mostEvents || characters >= MOST_CHARACTERS) {
            send();
        }
        if (++read > skip) {
            waiting.add(event);
            characters += event.toJson().length();
        }
    }

    /** Sends all that waits. A server with lower limits gets smaller batches. */
    void send() {
        while (!waiting.isEmpty()) {
            List<CommonBaseEvent> batch = waiting.subList(0, Math.min(waiting.size(), mostEvents));
            try {
                Receipt receipt = client.publish(batch);
                List<String> warnings = receipt.getWarnings().stream()
                        .map(this::withEventNumbers)
                        .toList();
                batch.clear();
                idsAndWarnings.accept(receipt.getIds(), warnings);
            } catch (BelfryException e) {
                String problem = String.valueOf(e.getMessage());
                if (e.getReason() != Reason.TOO_LARGE
                        || batch.size() == 1
                        || PLACE.matcher(problem).find()) {
                    inDoubt = e.getReason() == Reason.UNAVAILABLE ? batch.size() : 0;
                    throw new BelfryException(e.getReason(), withEventNumbers(problem), e);
                }
                mostEvents = batch.size() / 2;
            }
        }
        characters = 0;
    }

    long read() {
        return read;
    }

    /** Says after a failure how many events were published, and how to go on. */
    String describeProgress() {
        long done = Math.max(read - waiting.size(), skip);
        String doubt = inDoubt == 0 ? "" : " The next " + Text.count(inDoubt, "event") + " may or may not be stored.";
        return (done == skip
                        ? "Nothing was published."
                        : "Published " + Text.count(done - skip, "event") + " before that.")
                + doubt
                + (done == 0 ? "" : " To go on, run the same command with --skip " + done + ".");
    }

    private String withEventNumbers(String message) {
        long before = read - waiting.size() - readBeforeFile;
        Function<MatchResult, String> event = place -> "event " + (before + Long.parseLong(place.group(1)));
        String numbered = PLACE.matcher(message).replaceFirst(place -> event.apply(place) + ": ");
        return EARLIER.matcher(numbered).replaceFirst(place -> " (" + event.apply(place) + ")");
    }
}
