package org.belfry.bench.measure;

import java.util.List;
import java.util.Locale;

/**
 * A line of the report, as text, since not every result is a ratio.
 *
 * @param figure what Belfry reached
 * @param beside who or what it is compared with, and that one's figure
 * @param measured the measurements behind it, for the table of CPU times
 */
public record Row(String work, String figure, String beside, String ratio, String target, List<Measured> measured) {
    public Row(String work, String figure, String beside, String ratio, String target) {
        this(work, figure, beside, ratio, target, List.of());
    }

    /** The rates of two contestants, with no target. */
    public static Row ofRates(String work, Measured ours, Measured theirs) {
        return ofRates(work, ours.rate(), theirs.name(), theirs.rate()).of(ours, theirs);
    }

    /** The rates of two contestants, whose ratio should be at least the target. */
    public static Row ofRates(String work, Measured ours, Measured theirs, double target) {
        return ofRates(work, ours.rate(), theirs.name(), theirs.rate(), target).of(ours, theirs);
    }

    /** Two rates in events a second, with no target. */
    public static Row ofRates(String work, double ours, String peer, double theirs) {
        return new Row(work, rate(ours), peer + ": " + rate(theirs), times(ours / theirs), "");
    }

    /** Two rates in events a second, whose ratio should be at least the target. */
    public static Row ofRates(String work, double ours, String peer, double theirs, double target) {
        return ofRates(work, ours, peer, theirs).against("at least " + times(target), ours / theirs >= target);
    }

    /** This row with a target, and whether it was met. */
    public Row against(String goal, boolean met) {
        return new Row(work, figure, beside, ratio, goal + (met ? ": met" : ": **missed**"), measured);
    }

    private Row of(Measured... contestants) {
        return new Row(work, figure, beside, ratio, target, List.of(contestants));
    }

    private static String rate(double perSecond) {
        return String.format(Locale.ROOT, "%,.0f/s", perSecond);
    }

    private static String times(double ratio) {
        return String.format(Locale.ROOT, ratio >= 100 ? "%,.0fx" : "%.2fx", ratio);
    }
}
