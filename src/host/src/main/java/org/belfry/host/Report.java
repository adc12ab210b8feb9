package org.belfry.host;

import java.util.Optional;

/** What the server tells the launcher: lines on standard output, marked to tell them from what applications print. */
public enum Report {
    /** Everything is deployed, and the HTTP port is open. */
    STARTED,
    /** The start goes on, but the user should know what follows. */
    WARNING,
    /** The start failed, for the reason that follows. */
    FAILED;

    void send(String text) {
        System.out.println(mark() + text.replaceAll("\\s+", " "));
    }

    /** The text of this report, if the line holds one. An application's unfinished line may come before it. */
    public Optional<String> in(String line) {
        int at = line.indexOf(mark());
        return at < 0 ? Optional.empty() : Optional.of(line.substring(at + mark().length()));
    }

    private String mark() {
        return "\0" + name() + " ";
    }
}
