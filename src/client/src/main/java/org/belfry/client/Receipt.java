package org.belfry.client;

import java.util.List;

/** The server's confirmation that events are stored. */
public final class Receipt {
    private final List<String> ids;
    private final List<String> warnings;

    Receipt(List<String> ids, List<String> warnings) {
        this.ids = ids;
        this.warnings = warnings;
    }

    /** An id for each event, in order. */
    public List<String> getIds() {
        return ids;
    }

    /** What the server assumed or dropped. */
    public List<String> getWarnings() {
        return warnings;
    }
}
