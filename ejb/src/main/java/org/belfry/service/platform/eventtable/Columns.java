package org.belfry.service.platform.eventtable;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.internal.selector.Terms;
import org.belfry.service.platform.text.Names;
import org.jspecify.annotations.Nullable;

/** Passes any number of events to one statement as the rows of the event table. */
public final class Columns {
    /** The longest id or name that is indexed. PostgreSQL limits the size of an index entry. */
    public static final int LONGEST_KEY = 256;

    /** The arguments of the database's functions that take events. {@link #of} gives their values. */
    public static final String ARRAYS =
            "?::text[], ?::text[], ?::text[], ?::integer[], ?::text[], ?::text[], ?::text[]";

    /** The same for one event. {@link #ofSingle} gives their values. */
    public static final String SINGLE = "?, ?, ?, ?::integer, ?, ?, ?";

    private Columns() {}

    /** The values of {@link #ARRAYS}, and then more. */
    public static @Nullable Object[] of(List<CommonBaseEvent> events, @Nullable Object... more) {
        return join(
                more,
                texts(events, CommonBaseEvent::getGlobalInstanceId),
                texts(events, event -> time(event).toString()),
                texts(events, Columns::name),
                events.stream().map(CommonBaseEvent::getSeverity).toArray(Integer[]::new),
                texts(events, Columns::terms),
                texts(events, Columns::associated),
                texts(events, CommonBaseEvent::toJson));
    }

    /** The values of {@link #SINGLE}, and then more. */
    public static @Nullable Object[] ofSingle(CommonBaseEvent event, @Nullable Object... more) {
        return join(
                more,
                event.getGlobalInstanceId(),
                time(event).toString(),
                name(event),
                event.getSeverity(),
                terms(event),
                associated(event),
                event.toJson());
    }

    /** Whether an index can hold this id or name. */
    public static boolean isKey(@Nullable String text) {
        return text != null && text.length() <= LONGEST_KEY && Names.isStorable(text);
    }

    /** A stored event's id. */
    public static String id(CommonBaseEvent event) {
        return Objects.requireNonNull(event.getGlobalInstanceId());
    }

    /** A stored event's creation time, at the precision of its column. */
    public static Instant time(CommonBaseEvent event) {
        return Objects.requireNonNull(event.getCreationTime()).truncatedTo(ChronoUnit.MICROS);
    }

    private static @Nullable Object[] join(@Nullable Object[] more, @Nullable Object... columns) {
        @Nullable Object[] arguments = Arrays.copyOf(columns, columns.length + more.length);
        System.arraycopy(more, 0, arguments, columns.length, more.length);
        return arguments;
    }

    private static @Nullable String name(CommonBaseEvent event) {
        return isKey(event.getExtensionName()) ? event.getExtensionName() : null;
    }

    private static String[] texts(List<CommonBaseEvent> events, Function<CommonBaseEvent, @Nullable String> column) {
        return events.stream().map(column).toArray(String[]::new);
    }

    private static String terms(CommonBaseEvent event) {
        StringBuilder array = new StringBuilder("{");
        for (int term : Terms.of(event)) {
            array.append(array.length() > 1 ? "," : "").append(term);
        }
        return array.append('}').toString();
    }

    private static @Nullable String associated(CommonBaseEvent event) {
        List<String> ids = Events.associatedIds(event);
        return ids.isEmpty()
                ? null
                : ids.stream()
                        .filter(Columns::isKey)
                        .map(id -> '"' + id.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                        .collect(Collectors.joining(",", "{", "}"));
    }
}
