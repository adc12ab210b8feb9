package org.belfry.internal.selector.view;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** The forms that the schema's table does not give. */
enum Forms implements Form {
    /** Any JSON: a key is a child element. */
    DATA {
        @Override
        public void addChildren(JsonNode object, NodeListBuilder brood) {
            object.properties().forEach(entry -> brood.elements(entry.getKey(), this, entry.getValue()));
        }
    },

    /** A scalar that compares as an instant. */
    TIME,

    /** JSON holds a situation flat. XML keeps its category, and puts the rest in a child. */
    SITUATION {
        @Override
        public void addAttributes(JsonNode object, NodeListBuilder brood) {
            if (object.has("categoryName")) {
                brood.attribute("categoryName", object.get("categoryName"));
            }
        }

        @Override
        public void addChildren(JsonNode object, NodeListBuilder brood) {
            brood.elements("situationType", SITUATION_TYPE, object);
        }
    },

    /** That child, whose {@code xsi:type} repeats the category. */
    SITUATION_TYPE {
        @Override
        public void addAttributes(JsonNode object, NodeListBuilder brood) {
            for (Map.Entry<String, JsonNode> entry : object.properties()) {
                if (entry.getValue().isTextual()) {
                    brood.attribute(entry.getKey().equals("categoryName") ? "type" : entry.getKey(), entry.getValue());
                }
            }
        }

        @Override
        public void addChildren(JsonNode object, NodeListBuilder brood) {
            brood.foreign(object.path("any"));
        }
    },

    /** The attributes that a CloudEvent came with. */
    CLOUD_EVENT {
        @Override
        public void addAttributes(JsonNode object, NodeListBuilder brood) {
            object.properties().forEach(entry -> brood.attribute(entry.getKey(), entry.getValue()));
        }
    },

    /** An XML element from outside the schema. */
    FOREIGN {
        @Override
        public void addAttributes(JsonNode object, NodeListBuilder brood) {
            object.path("attributes")
                    .forEach(a -> brood.attribute(a.path("name").asText(), a.path("value")));
        }

        @Override
        public void addChildren(JsonNode object, NodeListBuilder brood) {
            brood.foreign(object.path("content"));
        }
    }
}
