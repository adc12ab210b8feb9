package org.belfry.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Origin;

/**
 * The bookkeeping for one event while it is read: the line of each field, and how large it has grown. A tree takes many
 * times the memory of its text, so an event is refused as it passes a limit, not once it is whole.
 */
final class Draft implements Origin {
    private record Mark(JsonNode parent, String field, int line) {}

    private final Limits limits;
    private final Warnings warnings;
    private final long number;
    private final int firstLine;
    private final List<Mark> marks = new ArrayList<>();
    private long size;

    /** The number counts the input's events from 1. The line is 0 for an event that was not read from text. */
    Draft(Limits limits, Warnings warnings, long number, int firstLine) {
        this.limits = limits;
        this.warnings = warnings;
        this.number = number;
        this.firstLine = firstLine;
    }

    /** A draft at the same place with a size of its own. */
    Draft withOwnSize() {
        return new Draft(limits, warnings, number, firstLine);
    }

    /** Notes the line of a field, or of the object itself under the name "". */
    void mark(JsonNode parent, String field, int line) {
        if (line != firstLine) {
            marks.add(new Mark(parent, field, line));
        }
    }

    /** Counts characters that the event's JSON will have. */
    void grow(long characters) {
        size += characters;
        checkSize(size);
    }

    void checkSize(long bytes) {
        if (bytes > limits.eventSize()) {
            throw Limit.EVENT_SIZE.exceeded(where(), limits.eventSize());
        }
    }

    void checkDepth(int depth) {
        if (depth > limits.nesting()) {
            throw Limit.NESTING.exceeded(where(), limits.nesting());
        }
    }

    BelfryException refuse(int line, String problem) {
        return new BelfryException(Reason.INVALID, at(line) + problem);
    }

    BelfryException refuse(JsonNode parent, String field, String problem) {
        return new BelfryException(Reason.INVALID, locate(parent, field) + problem);
    }

    void warn(String warning) {
        warnings.add(this::where, warning);
    }

    @Override
    public void warn(JsonNode parent, String field, String warning) {
        warnings.add(() -> locate(parent, field), warning);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Equal objects may stand on different lines.
    public String locate(JsonNode parent, String field) {
        int line = firstLine;
        for (Mark mark : marks) {
            if (mark.parent() == parent
                    && (mark.field().isEmpty() || mark.field().equals(field))) {
                line = mark.line();
            }
        }
        return at(line);
    }

    @Override
    public String adviceOnOwnFields() {
        return Origin.super.adviceOnOwnFields() + "; to publish any JSON as it is, POST it to /events?as=NAME";
    }

    /** The start of a message about the event as a whole. */
    String where() {
        return at(firstLine);
    }

    private String at(int line) {
        return line == 0 ? "" : "line " + line + (number > 1 ? ", event " + number : "") + ": ";
    }
}
