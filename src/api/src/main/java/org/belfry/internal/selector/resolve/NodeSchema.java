package org.belfry.internal.selector.resolve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.belfry.internal.event.Field;
import org.belfry.internal.event.Schema;
import org.belfry.internal.event.Shape;
import org.belfry.internal.selector.view.EventNode;
import org.jspecify.annotations.Nullable;

/** The names that one kind of node can have beneath it. Schemas are complete once this class is loaded. */
final class NodeSchema {
    private static final List<NodeSchema> KNOWN = new ArrayList<>();

    /** A foreign element, or a node of which nothing is known: any name can follow. */
    static final NodeSchema ANY = new NodeSchema("a foreign element");

    /** An attribute or a text. */
    static final NodeSchema LEAF = new NodeSchema("an attribute or a text");

    static final NodeSchema DATA = new NodeSchema("data");
    static final NodeSchema EXTENDED_DATA = new NodeSchema("extendedDataElements");
    static final NodeSchema EVENT = new NodeSchema(EventNode.EVENT);
    static final NodeSchema ROOT = new NodeSchema("the document");

    static {
        ANY.anyAttribute = true;
        ANY.otherChildren = ANY;
        DATA.otherChildren = DATA;
        EXTENDED_DATA.fill(Schema.EXTENDED_DATA);
        EVENT.fill(Schema.EVENT);
        ROOT.children.put(EventNode.EVENT, EVENT);
    }

    /** What an error message calls it. */
    final String name;

    final List<String> attributes = new ArrayList<>();
    final Map<String, NodeSchema> children = new LinkedHashMap<>();
    boolean anyAttribute;

    /** What a child of any other name is, if there can be one. */
    @Nullable
    NodeSchema otherChildren;

    private NodeSchema(String name) {
        this.name = name;
        KNOWN.add(this);
    }

    static List<NodeSchema> all() {
        return KNOWN;
    }

    private NodeSchema fill(Shape shape) {
        for (Field field : shape.fields()) {
            if (field.attribute()) {
                attributes.add(field.name());
            } else if (field.kind() == Field.Kind.FOREIGN) {
                otherChildren = ANY;
            } else {
                children.put(field.name(), of(field));
            }
        }
        return this;
    }

    private static NodeSchema of(Field field) {
        if (field.kind() == Field.Kind.DATA) {
            return DATA;
        }
        if (Schema.EXTENDED_DATA.equals(field.nested())) {
            return EXTENDED_DATA;
        }
        NodeSchema schema = new NodeSchema(field.name());
        schema.anyAttribute = field.kind() == Field.Kind.CLOUD_EVENT;
        if (Schema.SITUATION.equals(field.nested())) {
            NodeSchema type = new NodeSchema("situationType").fill(field.shape());
            type.attributes.replaceAll(name -> name.equals("categoryName") ? "type" : name);
            schema.attributes.add("categoryName");
            schema.children.put(type.name, type);
        } else if (field.kind() == Field.Kind.OBJECT) {
            schema.fill(field.shape());
        }
        return schema;
    }
}
