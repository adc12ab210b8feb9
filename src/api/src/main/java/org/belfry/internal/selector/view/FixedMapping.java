package org.belfry.internal.selector.view;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** The mappings that the schema's table does not give. */
enum FixedMapping implements NodeMapping {
    /** Any JSON: a key is a child element. */
    DATA {
        @Override
        public void addChildren(JsonNode object, NodeListBuilder builder) {
            object.properties().forEach(entry -> builder.elements(entry.getKey(), this, entry.getValue()));
        }
    },

    /** A scalar that compares as an instant. */
    TIME,

    /** JSON holds a situation flat. XML keeps its category, and puts the rest in a child. */
    SITUATION {
        @Override
        public void addAttributes(JsonNode object, NodeListBuilder builder) {
            if (object.has("categoryName")) {
                builder.attribute("categoryName", object.get("categoryName"));
            }
        }

        @Override
        public void addChildren(JsonNode object, NodeListBuilder builder) {
            builder.elements("situationType", SITUATION_TYPE, object);
        }
    },

    /** That child, whose {@code xsi:type} repeats the category. */
    SITUATION_TYPE {
        @Override
        public void addAttributes(JsonNode object, NodeListBuilder builder) {
            for (Map.Entry<String, JsonNode> entry : object.properties()) {
                if (entry.getValue().isTextual()) {
                    builder.attribute(
                            entry.getKey().equals("categoryName") ? "type" : entry.getKey(), entry.getValue());
                }
            }
        }

        @Override
        public void addChildren(JsonNode object, NodeListBuilder builder) {
            builder.foreign(object.path("any"));
        }
    },

    /** The attributes that a CloudEvent came with. */
    CLOUD_EVENT {
        @Override
        public void addAttributes(JsonNode object, NodeListBuilder builder) {
            object.properties().forEach(entry -> builder.attribute(entry.getKey(), entry.getValue()));
        }
    },

    /** An XML element from outside the schema. */
    FOREIGN {
        @Override
        public void addAttributes(JsonNode object, NodeListBuilder builder) {
            object.path("attributes")
                    .forEach(a -> builder.attribute(a.path("name").asText(), a.path("value")));
        }

        @Override
        public void addChildren(JsonNode object, NodeListBuilder builder) {
            builder.foreign(object.path("content"));
        }
    }
}
