package org.belfry.internal.selector.view;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.belfry.internal.event.Field;
import org.belfry.internal.event.Schema;
import org.belfry.internal.event.Shape;

/** The form of an object that XML holds field for field as the schema lists them. */
record Fields(Shape shape) implements Form {
    @Override
    public void addAttributes(JsonNode object, NodeListBuilder brood) {
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            Field field = shape.field(entry.getKey());
            if (field != null && field.attribute()) {
                brood.add(Node.Kind.ATTRIBUTE, field.name(), form(field, object), entry.getValue());
            }
        }
    }

    @Override
    public void addChildren(JsonNode object, NodeListBuilder brood) {
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            Field field = shape.field(entry.getKey());
            if (field != null && field.kind() == Field.Kind.FOREIGN) {
                brood.foreign(entry.getValue());
            } else if (field != null && !field.attribute()) {
                brood.elements(field.name(), form(field, object), entry.getValue());
            }
        }
    }

    private static Form form(Field field, JsonNode owner) {
        return switch (field.kind()) {
            case TIME -> Forms.TIME;
            case OBJECT -> field.shape().equals(Schema.SITUATION) ? Forms.SITUATION : new Fields(field.shape());
            case CLOUD_EVENT -> Forms.CLOUD_EVENT;
            default -> field.name().equals("values") && holdsTimes(owner) ? Forms.TIME : Forms.DATA;
        };
    }

    private static boolean holdsTimes(JsonNode extendedData) {
        return extendedData.path("type").asText().startsWith("dateTime");
    }
}
