package org.belfry.service.platform.eventtable;

import java.time.Instant;
import java.util.List;
import org.belfry.internal.selector.Prefilter;
import org.belfry.internal.selector.Selector;
import org.belfry.service.platform.database.Clause;
import org.jspecify.annotations.Nullable;

/**
 * Turns a selector into a condition on the event table that all its matches meet. Numbers are written into the SQL, so
 * that PostgreSQL plans for how common each is.
 */
public final class SqlConditions {
    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T00:00:00Z");

    private SqlConditions() {}

    public static Clause of(Selector selector) {
        return of(selector.prefilter());
    }

    private static Clause of(Prefilter filter) {
        if (filter instanceof Prefilter.And all) {
            return join("and", all.parts());
        } else if (filter instanceof Prefilter.Or any) {
            return join("or", any.parts());
        } else if (filter instanceof Prefilter.TimeRange range) {
            return time("creation_time >= ?", range.from())
                    .and(time("creation_time < ?::timestamptz + interval '1 millisecond'", range.to()));
        } else if (filter instanceof Prefilter.SeverityRange range) {
            return Clause.of("severity between " + range.from() + " and " + range.to());
        } else if (filter instanceof Prefilter.ExtensionName name && Columns.isKey(name.name())) {
            return Clause.of("extension_name = ?", name.name());
        } else if (filter instanceof Prefilter.Id id && Columns.isKey(id.id())) {
            return Clause.of("id = ?", id.id());
        } else if (filter instanceof Prefilter.HasTerm term) {
            return Clause.of("terms @> '{" + term.hash() + "}'");
        }
        return Clause.TRUE;
    }

    private static Clause join(String operator, List<Prefilter> parts) {
        return Clause.join(operator, parts.stream().map(SqlConditions::of).toList());
    }

    private static Clause time(String test, @Nullable Instant bound) {
        return bound == null || bound.isBefore(EARLIEST) || bound.isAfter(LATEST)
                ? Clause.TRUE
                : Clause.of(test, bound);
    }
}
