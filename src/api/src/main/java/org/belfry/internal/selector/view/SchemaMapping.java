package org.belfry.internal.selector.view;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.belfry.internal.event.Field;
import org.belfry.internal.event.Schema;
import org.belfry.internal.event.Shape;

/** The mapping of an object that XML holds field for field as the schema lists them. */
record SchemaMapping(Shape shape) implements NodeMapping {
    @Override
    public void addAttributes(JsonNode object, NodeListBuilder builder) {
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            Field field = shape.field(entry.getKey());
            if (field != null && field.attribute()) {
                builder.add(EventNode.Kind.ATTRIBUTE, field.name(), mapping(field, object), entry.getValue());
            }
        }
    }

    @Override
    public void addChildren(JsonNode object, NodeListBuilder builder) {
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            Field field = shape.field(entry.getKey());
            if (field != null && field.kind() == Field.Kind.FOREIGN) {
                builder.foreign(entry.getValue());
            } else if (field != null && !field.attribute()) {
                builder.elements(field.name(), mapping(field, object), entry.getValue());
            }
        }
    }

    private static NodeMapping mapping(Field field, JsonNode owner) {
        return switch (field.kind()) {
            case TIME -> FixedMapping.TIME;
            case OBJECT ->
                field.shape().equals(Schema.SITUATION) ? FixedMapping.SITUATION : new SchemaMapping(field.shape());
            case CLOUD_EVENT -> FixedMapping.CLOUD_EVENT;
            default -> field.name().equals("values") && holdsTimes(owner) ? FixedMapping.TIME : FixedMapping.DATA;
        };
    }

    private static boolean holdsTimes(JsonNode extendedData) {
        return extendedData.path("type").asText().startsWith("dateTime");
    }
}
