package org.belfry.internal.selector.view;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.belfry.internal.selector.view.EventNode.Kind;

/** The attributes or the children of one node, while they are being made. */
final class NodeListBuilder {
    private final EventNode parent;
    private final List<EventNode> nodes = new ArrayList<>();

    NodeListBuilder(EventNode parent) {
        this.parent = parent;
    }

    void add(Kind kind, String name, NodeMapping mapping, JsonNode json) {
        nodes.add(new EventNode(kind, name, parent, nodes.size(), mapping, json));
    }

    void attribute(String name, JsonNode value) {
        add(Kind.ATTRIBUTE, name, FixedMapping.DATA, value);
    }

    /** One element for a value, and one for each item of an array, however deep arrays are nested. */
    void elements(String name, NodeMapping mapping, JsonNode value) {
        if (value.isArray()) {
            value.forEach(item -> elements(name, mapping, item));
        } else {
            add(Kind.ELEMENT, name, mapping, value);
        }
    }

    /** Foreign elements under their local names, and the texts between them. */
    void foreign(JsonNode items) {
        for (JsonNode item : items) {
            if (item.isObject()) {
                add(Kind.ELEMENT, item.path("name").asText(), FixedMapping.FOREIGN, item);
            } else {
                add(Kind.TEXT, "", FixedMapping.DATA, item);
            }
        }
    }

    List<EventNode> nodes() {
        return nodes;
    }
}
