package org.belfry.internal.selector.view;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.belfry.internal.event.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A node of XPath's data model. Its attributes and children are made when first asked for, and once only, so nodes
 * compare by identity. A view belongs to one thread, and the lists that it gives out must not be changed.
 */
public final class EventNode {
    /** The name of the event's element. */
    public static final String EVENT = "CommonBaseEvent";

    /** Among more nodes than this, a name is looked up and not searched for. */
    private static final int FEW = 16;

    /** An event has no comments, processing instructions or namespace nodes. */
    public enum Kind {
        ROOT,
        ELEMENT,
        ATTRIBUTE,
        TEXT
    }

    private final Kind kind;
    private final String name;
    private final @Nullable EventNode parent;
    private final int index;
    private final int depth;
    private final NodeMapping mapping;
    private final JsonNode json;

    private @Nullable List<EventNode> attributes;
    private @Nullable List<EventNode> children;
    private @Nullable Map<String, List<EventNode>> byName;

    // The root holds all the text, and each node with children knows its stretch. A copy at every level of a deep
    // event would take many times its size.
    private @Nullable String allText;
    private int textStart;
    private int textEnd;

    EventNode(Kind kind, String name, @Nullable EventNode parent, int index, NodeMapping mapping, JsonNode json) {
        this.kind = kind;
        this.name = name;
        this.parent = parent;
        this.index = index;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.mapping = mapping;
        this.json = json;
    }

    /** The element of an event, given its canonical tree. */
    public static EventNode of(JsonNode event) {
        EventNode root = new EventNode(Kind.ROOT, "", null, 0, FixedMapping.DATA, event);
        EventNode element = new EventNode(Kind.ELEMENT, EVENT, root, 0, new SchemaMapping(Schema.EVENT), event);
        root.children = List.of(element);
        return element;
    }

    /** Compares two nodes of one view. An element comes before its attributes, and they before its children. */
    public static int documentOrder(EventNode first, EventNode second) {
        EventNode a = first;
        EventNode b = second;
        while (a.depth > b.depth && a.parent != null) {
            a = a.parent;
        }
        while (b.depth > a.depth && b.parent != null) {
            b = b.parent;
        }
        if (a == b) {
            return first.depth - second.depth;
        }
        while (a.parent != b.parent && a.parent != null && b.parent != null) {
            a = a.parent;
            b = b.parent;
        }
        return (a.kind == Kind.ATTRIBUTE) == (b.kind == Kind.ATTRIBUTE)
                ? a.index - b.index
                : a.kind == Kind.ATTRIBUTE ? -1 : 1;
    }

    public Kind kind() {
        return kind;
    }

    /** The local name; empty for the root and for a text. */
    public String name() {
        return name;
    }

    public @Nullable EventNode parent() {
        return parent;
    }

    /** The place, from 0, among the parent's children or among its attributes. */
    public int index() {
        return index;
    }

    /** The node above the event's element. */
    public EventNode root() {
        return parent == null ? this : parent.root();
    }

    /** The part of the event that the node stands for. It must not be changed. */
    public JsonNode json() {
        return json;
    }

    /** Whether the node holds one JSON scalar, and so no elements. */
    public boolean isLeaf() {
        return !json.isContainerNode();
    }

    /** Whether the node is the creation time or a value of type {@code dateTime}. */
    public boolean isTime() {
        return mapping == FixedMapping.TIME;
    }

    /** XPath's string-value. */
    public String text() {
        if (isLeaf()) {
            return text(json);
        }
        EventNode root = root();
        String all = root.allText;
        if (all == null) {
            all = root.gatherText(new StringBuilder()).toString();
            root.allText = all;
        }
        return all.substring(textStart, textEnd);
    }

    public List<EventNode> attributes() {
        if (attributes == null) {
            NodeListBuilder builder = new NodeListBuilder(this);
            if (!isLeaf()) {
                mapping.addAttributes(json, builder);
            }
            attributes = builder.nodes();
        }
        return attributes;
    }

    /** The attributes of one local name, of which a foreign element may have several. */
    public List<EventNode> attributes(String wanted) {
        List<EventNode> all = attributes();
        return named(all.size() > FEW ? byName(wanted) : all, Kind.ATTRIBUTE, wanted);
    }

    /** Elements and texts. */
    public List<EventNode> children() {
        if (children == null) {
            NodeListBuilder builder = new NodeListBuilder(this);
            if (!isLeaf()) {
                mapping.addChildren(json, builder);
            } else if (kind == Kind.ELEMENT && !text().isEmpty()) {
                builder.add(Kind.TEXT, "", mapping, json);
            }
            children = builder.nodes();
        }
        return children;
    }

    /** The child elements of one local name. */
    public List<EventNode> children(String wanted) {
        List<EventNode> all = isLeaf() ? List.of() : children();
        return named(all.size() > FEW ? byName(wanted) : all, Kind.ELEMENT, wanted);
    }

    private static String text(JsonNode scalar) {
        if (scalar.isBigDecimal()) {
            return Numbers.plain(scalar.decimalValue());
        }
        if (scalar.isFloatingPointNumber() && Double.isFinite(scalar.doubleValue())) {
            return Numbers.plain(new BigDecimal(scalar.asText()));
        }
        return scalar.isNull() ? "" : scalar.asText();
    }

    private List<EventNode> byName(String wanted) {
        if (byName == null) {
            Map<String, List<EventNode>> all = new HashMap<>();
            for (List<EventNode> nodes : List.of(attributes(), children())) {
                nodes.forEach(node -> all.computeIfAbsent(node.name, key -> new ArrayList<>(1))
                        .add(node));
            }
            byName = all;
        }
        return byName.getOrDefault(wanted, List.of());
    }

    private static List<EventNode> named(List<EventNode> nodes, Kind kind, String name) {
        List<EventNode> found = List.of();
        for (int i = 0; i < nodes.size(); i++) {
            EventNode node = nodes.get(i);
            if (node.kind != kind || !node.name.equals(name)) {
                continue;
            }
            if (found.isEmpty()) {
                found = List.of(node);
            } else {
                found = found.size() == 1 ? new ArrayList<>(found) : found;
                found.add(node);
            }
        }
        return found;
    }

    private StringBuilder gatherText(StringBuilder all) {
        if (isLeaf()) {
            return all.append(text());
        }
        textStart = all.length();
        children().forEach(child -> child.gatherText(all));
        textEnd = all.length();
        return all;
    }
}
