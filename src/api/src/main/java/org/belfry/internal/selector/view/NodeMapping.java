package org.belfry.internal.selector.view;

import com.fasterxml.jackson.databind.JsonNode;

/** How one kind of JSON object shows as the attributes and children of an element. */
interface NodeMapping {
    default void addAttributes(JsonNode object, NodeListBuilder builder) {}

    default void addChildren(JsonNode object, NodeListBuilder builder) {}
}
