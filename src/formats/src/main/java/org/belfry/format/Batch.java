package org.belfry.format;

import java.util.List;
import org.belfry.CommonBaseEvent;

/**
 * The events of one request, in their order, and what was assumed in reading them.
 *
 * @param cutShort whether the input stopped in the middle of a further event, of which a warning tells
 */
public record Batch(List<CommonBaseEvent> events, List<String> warnings, boolean cutShort) {
    public Batch {
        events = List.copyOf(events);
        warnings = List.copyOf(warnings);
    }
}
