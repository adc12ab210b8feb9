package org.belfry.internal.selector.index;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.belfry.internal.event.Field;
import org.belfry.internal.event.Schema;
import org.belfry.internal.event.Shape;
import org.belfry.internal.selector.condition.EventValues;
import org.jspecify.annotations.Nullable;

/** Reads the tested values of an event from its JSON text. It is a tree of the keys under which JSON holds the tested paths. */
public final class JsonKeyTree {
    /** Marks where JSON holds foreign elements, which can have any name, even {@code data}. */
    static final JsonKeyTree FOREIGN = new JsonKeyTree();

    private static final String SITUATION = "situation";

    /** Two paths can lead to one key, since a situation's category is also its type. */
    final List<TestedPath> testedPaths = new ArrayList<>(1);

    private final Map<String, JsonKeyTree> children = new HashMap<>();

    /** A bit for each child's {@link #bloomBit}. It turns most other keys away before they are copied and hashed. */
    private long bloomFilter;

    private JsonKeyTree() {}

    /** The tree of these tested paths. */
    public static JsonKeyTree of(Collection<TestedPath> testedPaths) {
        JsonKeyTree root = new JsonKeyTree();
        root.adopt("any", FOREIGN);
        for (TestedPath tested : testedPaths) {
            List<String> names = tested.names();
            if (names.get(0).equals(SITUATION)) {
                root.child(SITUATION).adopt("any", FOREIGN);
            }
            JsonKeyTree leaf = root.descend(Schema.EVENT, names);
            if (leaf != null) {
                leaf.testedPaths.add(tested);
            }
        }
        return root;
    }

    /** The event's values at the paths, or null if it takes the parsed event to tell them. */
    public @Nullable EventValues scan(String json) {
        return JsonScanner.of(json, this);
    }

    boolean isLeaf() {
        return children.isEmpty();
    }

    /** The child whose key is this stretch of the text. No name in a selector has a character that JSON escapes. */
    @Nullable
    JsonKeyTree find(String json, int start, int end) {
        return start == end || (bloomFilter & bloomBit(json, start, end)) == 0
                ? null
                : children.get(json.substring(start, end));
    }

    private static long bloomBit(String text, int start, int end) {
        return 1L << ((text.charAt(start) + 7 * text.charAt(end - 1) + 11 * (end - start)) & 63);
    }

    private JsonKeyTree child(String key) {
        JsonKeyTree known = children.get(key);
        return known != null ? known : adopt(key, new JsonKeyTree());
    }

    private JsonKeyTree adopt(String key, JsonKeyTree child) {
        children.put(key, child);
        bloomFilter |= bloomBit(key, 0, key.length());
        return child;
    }

    /** Where the names lead from an object of the given shape; null if only a foreign element can be there. */
    private @Nullable JsonKeyTree descend(Shape start, List<String> names) {
        JsonKeyTree at = this;
        Shape shape = start;
        for (int i = 0; i < names.size(); i++) {
            boolean attribute = names.get(i).startsWith("@");
            Field field = shape.field(names.get(i).substring(attribute ? 1 : 0));
            if (field == null || field.attribute() != attribute || field.kind() == Field.Kind.FOREIGN) {
                return null;
            }
            at = at.child(field.name());
            List<String> rest = names.subList(i + 1, names.size());
            if (rest.isEmpty()) {
                break;
            }
            if (field.kind() != Field.Kind.OBJECT) {
                return at.descendFreely(field.kind(), rest);
            }
            if (field.name().equals(SITUATION)) {
                return at.descendSituation(rest);
            }
            shape = field.shape();
        }
        return at;
    }

    private @Nullable JsonKeyTree descendFreely(Field.Kind kind, List<String> names) {
        if (kind == Field.Kind.CLOUD_EVENT && names.size() == 1 && names.get(0).startsWith("@")) {
            return child(names.get(0).substring(1));
        }
        if (kind != Field.Kind.DATA || names.stream().anyMatch(name -> name.startsWith("@"))) {
            return null;
        }
        JsonKeyTree at = this;
        for (String name : names) {
            at = at.child(name);
        }
        return at;
    }

    private @Nullable JsonKeyTree descendSituation(List<String> names) {
        if (names.equals(List.of("@categoryName")) || names.equals(List.of("situationType", "@type"))) {
            return child("categoryName");
        }
        return names.get(0).equals("situationType") && !names.contains("@categoryName")
                ? descend(Schema.SITUATION, names.subList(1, names.size()))
                : null;
    }
}
