package org.belfry.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.time.Clock;
import java.util.function.BiConsumer;
import org.belfry.CommonBaseEvent;
import org.belfry.EventBuilder;
import org.belfry.internal.event.EventIds;
import org.belfry.internal.event.Events;

/** One reading of one input. A format's reader starts a {@link Draft} for each event and hands in the finished tree. */
final class ReadContext {
    /** Markup, escapes and indentation may make an event's text this many times as long as its JSON. */
    private static final int MARKUP_FACTOR = 8;

    private static final int READ_AHEAD = 64 * 1024;

    private final Limits limits;
    private final boolean freshIds;
    private final BiConsumer<CommonBaseEvent, Draft> out;
    private final Warnings warnings = new Warnings();
    private Draft current;
    private long count;
    private boolean cutShort;
    private long unfinishedText;

    ReadContext(Limits limits, boolean freshIds, BiConsumer<CommonBaseEvent, Draft> out) {
        this.limits = limits;
        this.freshIds = freshIds;
        this.out = out;
        this.current = new Draft(limits, warnings, 0, 0);
    }

    Warnings warnings() {
        return warnings;
    }

    /** Notes that the input stopped in the middle of an event, which was left out. */
    void cutShort(String warning) {
        warnings.add(warning);
        cutShort = true;
    }

    boolean isCutShort() {
        return cutShort;
    }

    /** Parsers buffer a string, name or comment whole, so they must be stopped from outside when one has no end. */
    Reader guard(Reader text) {
        return new FilterReader(text) {
            @Override
            public int read(char[] target, int offset, int length) throws IOException {
                current.checkSize((unfinishedText - READ_AHEAD) / MARKUP_FACTOR);
                int read = super.read(target, offset, length);
                unfinishedText += Math.max(read, 0);
                return read;
            }
        };
    }

    Draft start(int line) {
        current = new Draft(limits, warnings, count + 1, line);
        return current;
    }

    void finish(JsonNode tree, Draft draft) {
        CommonBaseEvent event = Events.of(tree, draft);
        if (freshIds && event.getGlobalInstanceId() != null) {
            event = withFreshId(event, draft);
        }
        draft.checkSize(Limit.bytes(event.toJson()));
        count++;
        unfinishedText = 0;
        current = new Draft(limits, warnings, 0, 0);
        out.accept(event, draft);
    }

    private static CommonBaseEvent withFreshId(CommonBaseEvent event, Draft draft) {
        String id = EventIds.next(Clock.systemUTC().instant());
        EventBuilder renamed = event.toBuilder().globalInstanceId(id);
        String local = event.getLocalInstanceId();
        if (local == null || local.isEmpty()) {
            renamed.localInstanceId(event.getGlobalInstanceId());
        } else {
            draft.warn("the old globalInstanceId was not kept, because the event has a localInstanceId");
        }
        return renamed.build();
    }
}
