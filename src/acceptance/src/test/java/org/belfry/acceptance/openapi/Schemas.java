package org.belfry.acceptance.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import org.belfry.acceptance.harness.Json;

/** The document's schemas, made stricter: a field that an object's schema does not name is a fault. */
final class Schemas {
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

    private final JsonNode document;

    Schemas(JsonNode document) {
        this.document = document;
    }

    List<String> faults(JsonNode schema, JsonNode value) {
        ObjectNode root = JsonNodeFactory.instance.objectNode();
        root.putArray("allOf").add(schema.deepCopy());
        root.set("$defs", document.at("/components/schemas").deepCopy());
        root.get("$defs").forEach(this::closeParts);
        close(root);
        JsonNode standalone = Json.parse(root.toString().replace("#/components/schemas/", "#/$defs/"));
        return REGISTRY.getSchema(standalone).validate(value).stream()
                .map(Object::toString)
                .toList();
    }

    /** Follows a reference, if this is one. */
    JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? document.requiredAt(node.get("$ref").asText().substring(1)) : node;
    }

    /** Only where a schema is used, since a member of an allOf does not know its siblings' fields. */
    private void close(JsonNode schema) {
        if (namesFields(schema)) {
            ((ObjectNode) schema).put("unevaluatedProperties", false);
        }
        closeParts(schema);
    }

    private void closeParts(JsonNode schema) {
        schema.path("properties").forEach(this::close);
        schema.path("allOf").forEach(this::closeParts);
        schema.path("oneOf").forEach(this::close);
        if (schema.has("items")) {
            close(schema.get("items"));
        }
    }

    private boolean namesFields(JsonNode schema) {
        JsonNode resolved = resolve(schema);
        return resolved.has("properties")
                || resolved.path("allOf").valueStream().anyMatch(this::namesFields);
    }
}
