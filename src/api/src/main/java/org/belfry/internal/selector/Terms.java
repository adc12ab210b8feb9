package org.belfry.internal.selector;

import java.util.List;
import java.util.stream.IntStream;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.internal.selector.condition.Atom;
import org.belfry.internal.selector.index.SortedInts;
import org.belfry.internal.selector.view.EventNode;
import org.belfry.internal.selector.view.Numbers;

/**
 * The hashes of path=value under which an event is indexed, for the source's attributes, a CloudEvent's source and
 * {@code data}.
 *
 * <p><b>The hashes are stored.</b> A change to them makes queries miss the events that were stored before it.
 *
 * <p>Each term costs an index entry, so a value has one at most. Whatever reads as a number is hashed as that number,
 * which serves both {@code = 3} and {@code = '3.0'}. Long texts, which no one looks up whole, have none. XPath also
 * lets an object equal a string, that of all its texts joined; instead of that string an object has a term that says
 * only "an object is here".
 */
public final class Terms {
    private static final String SOURCE = "sourceComponentId";
    private static final String CLOUD_SOURCE = "cloudEvent/@source";
    private static final String DATA = "data";
    private static final int LONGEST_TEXT = 256;

    // FNV-1a in 64 bits over UTF-16 units, because it can be continued from a parent's path to a child's.
    private static final long BASIS = 0xcbf29ce484222325L;
    private static final long PRIME = 0x100000001b3L;

    private Terms() {}

    /** The event's terms, sorted and without repeats. */
    public static int[] of(CommonBaseEvent event) {
        EventNode view = EventNode.of(Events.tree(event));
        IntStream.Builder terms = IntStream.builder();
        for (EventNode source : view.children(SOURCE)) {
            long path = extend(BASIS, SOURCE + "/@");
            source.attributes().forEach(a -> addValue(extend(path, a.name()), a.text(), terms));
        }
        for (EventNode cloudEvent : view.children("cloudEvent")) {
            cloudEvent.attributes("source").forEach(a -> addValue(extend(BASIS, CLOUD_SOURCE), a.text(), terms));
        }
        for (EventNode data : view.children(DATA)) {
            addChildren(extend(BASIS, DATA), data, terms);
        }
        return SortedInts.distinct(terms.build().toArray());
    }

    /** The terms of which an event must have one for the atom to hold. */
    static Prefilter prefilter(Atom atom) {
        boolean inData = atom.path().startsWith(DATA + "/") && !atom.path().contains("@");
        if (!inData && !atom.path().startsWith(SOURCE + "/@") && !atom.path().equals(CLOUD_SOURCE)) {
            return new Prefilter.Any();
        }
        long path = extend(BASIS, atom.path());
        Prefilter value;
        if (atom instanceof Atom.NumberIs is) {
            value = new Prefilter.HasTerm(number(path, is.number()));
        } else if (atom instanceof Atom.TextIs is && is.text().length() <= LONGEST_TEXT) {
            value = new Prefilter.HasTerm(value(path, is.text()));
        } else {
            return new Prefilter.Any();
        }
        return inData ? new Prefilter.Or(List.of(value, new Prefilter.HasTerm(object(path)))) : value;
    }

    private static void addChildren(long parentPath, EventNode parent, IntStream.Builder terms) {
        if (parent.isLeaf()) {
            return;
        }
        for (EventNode child : parent.children()) {
            if (child.kind() == EventNode.Kind.ELEMENT) {
                long path = extend(mix(parentPath, '/'), child.name());
                if (child.isLeaf()) {
                    addValue(path, child.text(), terms);
                } else {
                    terms.add(object(path));
                    addChildren(path, child, terms);
                }
            }
        }
    }

    private static void addValue(long path, String text, IntStream.Builder terms) {
        if (text.length() <= LONGEST_TEXT || !Double.isNaN(Numbers.parse(text))) {
            terms.add(value(path, text));
        }
    }

    private static int value(long path, String text) {
        double number = Numbers.parse(text);
        return Double.isNaN(number) ? fold(extend(mix(path, '='), text)) : number(path, number);
    }

    private static int number(long path, double number) {
        long bits = Double.doubleToLongBits(number + 0.0); // The sum turns negative zero into zero.
        long hash = mix(path, '#');
        for (int shift = 56; shift >= 0; shift -= 8) {
            hash = mix(hash, (int) (bits >>> shift) & 0xFF);
        }
        return fold(hash);
    }

    private static int object(long path) {
        return fold(mix(path, '{'));
    }

    private static long extend(long start, String text) {
        long hash = start;
        for (int i = 0; i < text.length(); i++) {
            hash = mix(hash, text.charAt(i));
        }
        return hash;
    }

    private static long mix(long hash, int unit) {
        return (hash ^ unit) * PRIME;
    }

    private static int fold(long hash) {
        return (int) (hash ^ (hash >>> 32));
    }
}
