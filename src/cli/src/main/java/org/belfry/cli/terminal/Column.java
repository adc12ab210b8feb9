package org.belfry.cli.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Function;

/** A column of a table, and how an item gives its cell. */
public record Column(String heading, Function<JsonNode, String> cell) {
    private static final int LONGEST_PROSE = 100;

    /** The value at a JSON pointer, whole. */
    public static Column of(String heading, String pointer) {
        return new Column(heading, item -> Text.of(item.at(pointer)));
    }

    /** Free text, which is cut short if it is long. */
    public static Column prose(String heading, String pointer) {
        return new Column(heading, item -> Text.clip(Text.of(item.at(pointer)), LONGEST_PROSE));
    }

    public static Column time(String heading, String pointer) {
        return new Column(heading, item -> Text.time(item.at(pointer)));
    }

    /** Why a delivery's last attempt failed. */
    public static Column lastError() {
        return new Column("LAST ERROR", delivery -> {
            JsonNode attempts = delivery.path("attempts");
            return Text.of(attempts.path(attempts.size() - 1).path("error"));
        });
    }
}
