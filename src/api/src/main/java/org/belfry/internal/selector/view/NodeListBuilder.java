package org.belfry.internal.selector.view;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.belfry.internal.selector.view.Node.Kind;

/** The attributes or the children of one node, while they are being made. */
final class NodeListBuilder {
    private final Node parent;
    private final List<Node> nodes = new ArrayList<>();

    NodeListBuilder(Node parent) {
        this.parent = parent;
    }

    void add(Kind kind, String name, Form form, JsonNode json) {
        nodes.add(new Node(kind, name, parent, nodes.size(), form, json));
    }

    void attribute(String name, JsonNode value) {
        add(Kind.ATTRIBUTE, name, Forms.DATA, value);
    }

    /** One element for a value, and one for each item of an array, however deep arrays are nested. */
    void elements(String name, Form form, JsonNode value) {
        if (value.isArray()) {
            value.forEach(item -> elements(name, form, item));
        } else {
            add(Kind.ELEMENT, name, form, value);
        }
    }

    /** Foreign elements under their local names, and the texts between them. */
    void foreign(JsonNode items) {
        for (JsonNode item : items) {
            if (item.isObject()) {
                add(Kind.ELEMENT, item.path("name").asText(), Forms.FOREIGN, item);
            } else {
                add(Kind.TEXT, "", Forms.DATA, item);
            }
        }
    }

    List<Node> nodes() {
        return nodes;
    }
}
