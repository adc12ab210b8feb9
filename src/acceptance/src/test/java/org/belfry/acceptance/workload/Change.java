package org.belfry.acceptance.workload;

import org.belfry.acceptance.application.WritePath;

/** One step in an event's life. Revision 1 creates it, and the severity {@link #REMOVED} removes it. */
record Change(String id, int revision, int severity, WritePath path) {
    static final int REMOVED = -1;

    boolean removes() {
        return severity == REMOVED;
    }

    /** What the event is like afterwards, in the words of {@link Observations#stored}. */
    String state() {
        return removes() ? Observations.ABSENT : Observations.state(revision, severity);
    }

    /** Its row in the application's database. */
    String booking() {
        return id + " " + revision + " " + severity;
    }
}
