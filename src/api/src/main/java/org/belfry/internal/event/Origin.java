package org.belfry.internal.event;

import com.fasterxml.jackson.databind.JsonNode;

/** Where a tree was read from, so that refusals and warnings can point into that text. */
public interface Origin {
    /** For a tree that was built in memory: there is no line to give and no one to warn. */
    Origin NONE = new Origin() {
        @Override
        public String locate(JsonNode parent, String field) {
            return "";
        }

        @Override
        public void warn(JsonNode parent, String field, String warning) {}
    };

    /** The start of a message about this field of this object, such as {@code "line 3: "}. */
    String locate(JsonNode parent, String field);

    /** Notes that something was assumed about a field. */
    void warn(JsonNode parent, String field, String warning);

    /** What to do about a field that no event has. */
    default String adviceOnOwnFields() {
        return "fields of your own go under 'data'";
    }
}
