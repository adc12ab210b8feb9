package org.belfry.bench.matching;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.belfry.CommonBaseEvent;
import org.belfry.bench.measure.CpuTimer;
import org.belfry.bench.measure.Row;
import org.belfry.bench.workload.Group;
import org.belfry.bench.workload.Orders;
import org.belfry.internal.selector.Selector;
import org.belfry.internal.selector.SelectorIndex;

/** The benchmarks of matching. Before any timing, the candidates must give the same groups for the same events. */
public final class Matching {
    private static final int MANY = 10_000;
    private static final int FEW = 100;

    /** Enough events that their paths through a large index do not all stay in the CPU's caches. */
    private static final List<CommonBaseEvent> EVENTS = Orders.first(2_000);

    private static final List<String> JSON =
            EVENTS.stream().map(CommonBaseEvent::toJson).toList();

    /** Trying 10,000 selectors on every event would take minutes, so that check covers the first events only. */
    private static final int CHECKED_ONE_BY_ONE = 100;

    /** Forms with no term that the index can look up. */
    private static final List<String> UNINDEXED = List.of(
            "contains(@msg, 'Order %s')",
            "data/total mod 100 = %s", "sum(data/lines/quantity) = %s", "not(@priority != %s)", ".//quantity = %s");

    private Matching() {}

    /** From JSON text, beside event-ruler. Overlapping ranges slow that down, so it also runs without any. */
    public static List<Row> besideRuler() throws Exception {
        return List.of(
                besideRuler("Match against 10,000 groups, from JSON text", Group.first(MANY)),
                besideRuler("The same with equality terms only", Group.equalities(MANY)));
    }

    private static Row besideRuler(String work, List<Group> groups) throws Exception {
        Matcher ours =
                fromJson(Matcher.index(groups.stream().map(Group::selector).toList()));
        Matcher ruler = Ruler.of(groups, JSON);
        requireSame(ours, ruler, EVENTS.size());
        double[] rates = compare(ours, ruler);
        return Row.ofRates(work, rates[0], "event-ruler 1.8.1", rates[1], 1);
    }

    /** From a parsed event, beside Saxon. */
    public static List<Row> besideSaxon() throws Exception {
        Matcher ours = fromParsed(Matcher.index(selectors(MANY)));
        Matcher saxon = Saxon.of(selectors(MANY), EVENTS);
        requireSame(ours, saxon, CHECKED_ONE_BY_ONE);
        double[] rates = compare(ours, saxon);
        return List.of(Row.ofRates(
                "Match against 10,000 groups, from a parsed event", rates[0], "Saxon-HE 13.1", rates[1], 1000));
    }

    /** 10,000 groups beside the first 100 of them. */
    public static List<Row> scaling() throws Exception {
        SelectorIndex<Integer> many = Matcher.index(selectors(MANY));
        SelectorIndex<Integer> few = Matcher.index(selectors(FEW));
        for (int count : List.of(MANY, FEW)) {
            SelectorIndex<Integer> index = count == MANY ? many : few;
            requireSame(fromJson(index), fromParsed(index), EVENTS.size());
            requireSame(
                    fromJson(index), oneByOne(selectors(count)), count == MANY ? CHECKED_ONE_BY_ONE : EVENTS.size());
        }
        double[] rates = compare(fromJson(many), fromJson(few), fromParsed(many), fromParsed(few));
        return List.of(
                Row.ofRates("10,000 groups beside 100, from JSON text", rates[0], "100 groups", rates[1], 0.5),
                Row.ofRates("10,000 groups beside 100, from a parsed event", rates[2], "100 groups", rates[3], 0.5));
    }

    /** Selectors that must each be evaluated on every event. */
    public static List<Row> unindexed() throws Exception {
        List<String> selectors = IntStream.range(0, FEW)
                .mapToObj(i ->
                        "CommonBaseEvent[" + UNINDEXED.get(i % UNINDEXED.size()).formatted(i) + "]")
                .toList();
        Matcher ours = fromParsed(Matcher.index(selectors));
        Matcher saxon = Saxon.of(selectors, EVENTS);
        requireSame(ours, saxon, EVENTS.size());
        double[] rates = compare(ours, saxon);
        String work = String.format(
                Locale.ROOT, "Match against 100 groups that cannot be indexed (%.0f ns each)", 1e9 / rates[0] / FEW);
        return List.of(Row.ofRates(work, rates[0], "Saxon-HE 13.1", rates[1]));
    }

    private static List<String> selectors(int count) {
        return Group.first(count).stream().map(Group::selector).toList();
    }

    private static Matcher fromJson(SelectorIndex<Integer> index) {
        return event -> index.matching(JSON.get(event));
    }

    private static Matcher fromParsed(SelectorIndex<Integer> index) {
        return event -> index.matching(EVENTS.get(event));
    }

    private static Matcher oneByOne(List<String> texts) {
        List<Selector> selectors = texts.stream().map(Selector::parse).toList();
        return event -> IntStream.range(0, selectors.size())
                .filter(i -> selectors.get(i).matches(EVENTS.get(event)))
                .boxed()
                .toList();
    }

    private static void requireSame(Matcher first, Matcher second, int events) throws Exception {
        int matches = 0;
        for (int event = 0; event < events; event++) {
            Set<Integer> ours = Set.copyOf(first.groupsOf(event));
            Set<Integer> theirs = Set.copyOf(second.groupsOf(event));
            if (!ours.equals(theirs)) {
                throw new IllegalStateException("One found " + ours + " and one " + theirs + " for " + JSON.get(event));
            }
            matches += ours.size();
        }
        if (matches == 0) {
            throw new IllegalStateException("No event matched, so the check shows nothing");
        }
        int size = JSON.stream().mapToInt(String::length).sum() / JSON.size();
        System.err.println("  the same " + matches + " matches on " + events + " events of " + size + " bytes");
    }

    private static double[] compare(Matcher... matchers) {
        return CpuTimer.rates(List.of(matchers).stream().map(Matching::timed).toList());
    }

    private static IntUnaryOperator timed(Matcher matcher) {
        return operation -> {
            try {
                return matcher.groupsOf(operation % EVENTS.size()).size();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        };
    }
}
