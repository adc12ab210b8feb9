package org.belfry.internal.selector;

import java.time.Instant;
import java.util.List;
import org.belfry.internal.selector.condition.Atom;
import org.belfry.internal.selector.condition.Condition;
import org.belfry.internal.selector.view.Numbers;

/** Reduces a selector's condition to the parts that the event table has an index for. */
final class Prefilters {
    private static final Prefilter ANY = new Prefilter.Any();

    private Prefilters() {}

    static Prefilter of(Condition condition) {
        if (condition instanceof Condition.All all) {
            List<Prefilter> parts =
                    each(all.parts()).stream().filter(p -> !p.equals(ANY)).toList();
            return parts.isEmpty() ? ANY : parts.size() == 1 ? parts.get(0) : new Prefilter.And(parts);
        }
        if (condition instanceof Condition.Some some) {
            List<Prefilter> parts = each(some.parts());
            return parts.contains(ANY) ? ANY : parts.size() == 1 ? parts.get(0) : new Prefilter.Or(parts);
        }
        if (!(condition instanceof Atom atom)) {
            return ANY;
        }
        return switch (atom.path()) {
            case "@severity" -> severity(atom);
            case Atom.CREATION_TIME -> atom instanceof Atom.Range range ? time(range) : ANY;
            case "@extensionName" -> atom instanceof Atom.TextIs is ? new Prefilter.ExtensionName(is.text()) : ANY;
            case "@globalInstanceId" -> atom instanceof Atom.TextIs is ? new Prefilter.Id(is.text()) : ANY;
            default -> Terms.prefilter(atom);
        };
    }

    private static List<Prefilter> each(List<Condition> conditions) {
        return conditions.stream().map(Prefilters::of).distinct().toList();
    }

    private static Prefilter severity(Atom atom) {
        if (atom instanceof Atom.Range range) {
            return severity(range.from(), range.to());
        }
        if (atom instanceof Atom.NumberIs is) {
            return severity(is.number(), is.number());
        }
        double number = atom instanceof Atom.TextIs is ? Numbers.parse(is.text()) : Double.NaN;
        return Double.isNaN(number) ? ANY : severity(number, number);
    }

    private static Prefilter severity(double from, double to) {
        return new Prefilter.SeverityRange(asShort(Math.ceil(from)), asShort(Math.floor(to)));
    }

    private static int asShort(double bound) {
        return (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, bound));
    }

    /** The range holds the milliseconds that the times fall in, so it ends where the last of them does. */
    private static Prefilter time(Atom.Range range) {
        return new Prefilter.TimeRange(
                Double.isInfinite(range.from()) ? null : Instant.ofEpochMilli((long) range.from()),
                Double.isInfinite(range.to()) ? null : Instant.ofEpochMilli((long) range.to() + 1));
    }
}
