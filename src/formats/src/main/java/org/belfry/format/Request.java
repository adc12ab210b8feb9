package org.belfry.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Spelling;

/** Gathers the events of one request, within the limits on a whole request. */
final class Request {
    /** Past this many characters, events are kept as text: as trees, a full request could take a gigabyte. */
    private static final long KEPT_AS_TREES = 1 << 20;

    private record First(String json, String where) {}

    private final Limits limits;
    private final List<CommonBaseEvent> events = new ArrayList<>();
    private final Map<String, First> byId = new HashMap<>();
    private long size;

    Request(Limits limits) {
        this.limits = limits;
    }

    void add(CommonBaseEvent event, Draft draft) {
        if (events.size() == limits.requestEvents()) {
            throw Limit.REQUEST_EVENTS.exceeded("", limits.requestEvents());
        }
        size += event.toJson().length();
        // XML can say once, as a namespace or an association engine, what every event then repeats.
        if (size / 2 > limits.requestSize()) {
            throw Limit.REQUEST_SIZE.exceeded("written as JSON, ", limits.requestSize());
        }
        String id = event.getGlobalInstanceId();
        First first = id == null ? null : byId.putIfAbsent(id, new First(event.toJson(), draft.where()));
        if (id != null && first != null && !Events.sameContent(Events.stored(first.json()), event)) {
            throw new BelfryException(
                    Reason.CONFLICT,
                    draft.where() + "the id " + name(id, event) + " already belongs to a different event in this"
                            + " request (" + first.where().replace(": ", "") + "); ask for fresh ids with ids=new");
        }
        events.add(size > KEPT_AS_TREES ? Events.stored(event.toJson()) : event);
    }

    Batch batch(ReadContext context) {
        return new Batch(events, context.warnings().list(), context.isCutShort());
    }

    private static String name(String id, CommonBaseEvent event) {
        String given = Events.tree(event).path("cloudEvent").path("id").textValue();
        return "'" + id + "'" + (given == null ? "" : " (the CloudEvent " + Spelling.quote(given) + ")");
    }
}
