package org.belfry.internal.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.jspecify.annotations.Nullable;

/**
 * A field of the tree being validated. Its path is only spelt out when there is something to say about it.
 *
 * @param index the position in the field's array, or -1
 */
record Place(Origin origin, @Nullable Place outer, JsonNode parent, String field, int index) {

    static Place root(Origin origin, JsonNode event) {
        return new Place(origin, null, event, "", -1);
    }

    Place field(JsonNode object, String name) {
        return new Place(origin, this, object, name, -1);
    }

    Place item(int position) {
        return new Place(origin, outer, parent, field, position);
    }

    BelfryException refuse(String problem) {
        return new BelfryException(Reason.INVALID, origin.locate(parent, field) + path() + " " + problem);
    }

    BelfryException unknown(JsonNode object, String name, List<String> known) {
        String problem = "unknown field " + Spelling.quote(name) + " in " + path();
        if (outer != null || Spelling.guess(name, known).isPresent()) {
            problem += "; " + Spelling.advice(name, known);
        }
        if (outer == null) {
            problem += " (" + origin.adviceOnOwnFields() + ")";
        }
        return new BelfryException(Reason.INVALID, origin.locate(object, name) + problem);
    }

    BelfryException misplaced(JsonNode element, String name, String nearest) {
        return new BelfryException(
                Reason.INVALID,
                origin.locate(element, "") + "unknown element " + Spelling.quote(name) + "; the nearest known one is '"
                        + nearest + "' (an element of your own needs a namespace or a clearly different name)");
    }

    void warn(String warning) {
        origin.warn(parent, field, field + " " + warning);
    }

    private String path() {
        if (outer == null) {
            return "the event";
        }
        return (outer.outer == null ? "" : outer.path() + ".") + field + (index < 0 ? "" : "[" + index + "]");
    }
}
