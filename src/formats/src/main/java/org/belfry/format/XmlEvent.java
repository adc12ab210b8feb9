package org.belfry.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.belfry.BelfryException;
import org.belfry.internal.event.Field;
import org.belfry.internal.event.Field.Kind;
import org.belfry.internal.event.Json;
import org.belfry.internal.event.Schema;
import org.belfry.internal.event.Shape;
import org.belfry.internal.event.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Reads one {@code CommonBaseEvent} element into a tree. Real files mix up attributes and child elements and ignore the
 * schema's order, so a field is taken in either form and at any place.
 */
final class XmlEvent {
    private final XmlCursor cursor;
    private final Draft draft;

    XmlEvent(XmlCursor cursor, Draft draft) {
        this.cursor = cursor;
        this.draft = draft;
    }

    ObjectNode event(Tag tag) throws XMLStreamException {
        ObjectNode event = object(tag, Schema.EVENT, 1);
        JsonNode exact = event.remove(ExactText.ELEMENT);
        if (exact != null) {
            ExactText.restore(exact, event, draft);
        }
        return event;
    }

    ObjectNode engine(Tag tag) throws XMLStreamException {
        return object(tag, Schema.ASSOCIATION_ENGINE, 1);
    }

    private ObjectNode object(Tag tag, Shape shape, int depth) throws XMLStreamException {
        ObjectNode object = Json.object();
        draft.mark(object, "", tag.line());
        fill(object, tag, shape, depth);
        return object;
    }

    private void fill(ObjectNode object, Tag tag, Shape shape, int depth) throws XMLStreamException {
        draft.checkDepth(depth);
        draft.grow(2);
        for (Tag.Attribute attribute : tag.attributes()) {
            Tag.Name name = attribute.name();
            if (tag.name().isCbe("situationType") && name.local().equals("type")) {
                situationType(object, attribute.value());
            } else if (!name.isSchemaHint()) {
                Field field = name.isCbe() ? cbeField(shape, name.local()) : null;
                if (field == null || field.kind() == Kind.OBJECT) {
                    throw unknown("attribute", name, tag, tag.line(), shape);
                }
                draft.grow(attribute.value().length());
                put(object, field.name(), field.repeated(), TextNode.valueOf(attribute.value()), tag);
            }
        }
        for (Tag child = cursor.next(tag); child != null; child = cursor.next(tag)) {
            child(object, tag, child, shape, depth + 1);
        }
    }

    private void child(ObjectNode object, Tag parent, Tag child, Shape shape, int depth) throws XMLStreamException {
        Tag.Name name = child.name();
        Field field = name.isCbe() && !name.local().equals("revision") ? cbeField(shape, name.local()) : null;
        if (field != null && field.kind() == Kind.OBJECT) {
            put(object, field.name(), field.repeated(), object(child, field.shape(), depth), child);
        } else if (field != null) {
            String text = text(child);
            draft.grow(text.length());
            put(
                    object,
                    field.name(),
                    field.repeated(),
                    TextNode.valueOf(field.attribute() ? text.strip() : text),
                    child);
        } else if (name.isCbe("situationType") && parent.name().isCbe("situation")) {
            fill(object, child, shape, depth - 1);
        } else if (shape.field("any") == null) {
            throw unknown("element", name, parent, child.line(), shape);
        } else if (name.namespace().equals(Schema.BELFRY_NAMESPACE)) {
            extension(object, parent, child);
        } else {
            put(object, "any", true, new XmlForeign(cursor, draft, parent).element(child, depth), child);
        }
    }

    /** Reads one of the elements in which {@link XmlWriter} puts what CBE has no place for. */
    private void extension(ObjectNode object, Tag parent, Tag tag) throws XMLStreamException {
        String name = tag.name().local();
        List<String> known = parent.name().isCbe("CommonBaseEvent") ? XmlWriter.EXTENSIONS : List.of(XmlWriter.NOTHING);
        if (!known.contains(name)) {
            throw draft.refuse(
                    tag.line(),
                    "unknown element " + Spelling.quote(tag.name().written()) + "; " + Spelling.advice(name, known));
        }
        String text = text(tag);
        if (!name.equals(XmlWriter.NOTHING)) {
            // Exact text repeats what has been counted already, so it is measured by itself.
            Draft counted = name.equals(ExactText.ELEMENT) ? draft.withOwnSize() : draft;
            put(object, name, false, JsonTrees.embedded(text, "the element " + name, 2, counted), tag);
        }
    }

    /** The type only repeats the category, and stands in for it when that is missing. */
    private void situationType(ObjectNode situation, String type) {
        String name = type.substring(type.indexOf(':') + 1).strip();
        JsonNode category = situation.putIfAbsent("categoryName", TextNode.valueOf(name));
        if (category != null && !category.asText().equals(name)) {
            draft.warn("the situation's type " + Spelling.quote(name) + " gave way to its categoryName "
                    + Spelling.quote(category.asText()));
        }
    }

    private String text(Tag tag) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        Tag child = cursor.next(tag, text::append);
        if (child != null) {
            throw draft.refuse(
                    child.line(),
                    tag.name().local() + " holds text, not the element "
                            + Spelling.quote(child.name().written())
                            + "; escape the markup or put it in a CDATA section");
        }
        for (Tag.Attribute attribute : tag.attributes()) {
            if (!attribute.name().isSchemaHint()) {
                String name = Spelling.quote(attribute.name().written());
                throw draft.refuse(
                        tag.line(),
                        "unknown attribute " + name + ": " + tag.name().local() + " has none");
            }
        }
        return text.toString();
    }

    private void put(ObjectNode object, String field, boolean repeated, JsonNode value, Tag from) {
        draft.grow(3);
        if (repeated) {
            object.withArrayProperty(field).add(value);
            return;
        }
        JsonNode before = object.putIfAbsent(field, value);
        if (before != null && !(before.isTextual() && before.equals(value))) {
            throw draft.refuse(from.line(), field + " is given twice");
        }
        draft.mark(object, field, from.line());
    }

    /** The field of this name, unless it is one that only JSON has. */
    private static @Nullable Field cbeField(Shape shape, String name) {
        Field field = shape.field(name);
        return field == null
                        || List.of(Kind.FOREIGN, Kind.DATA, Kind.CLOUD_EVENT).contains(field.kind())
                ? null
                : field;
    }

    private BelfryException unknown(String kind, Tag.Name name, Tag owner, int line, Shape shape) {
        List<String> known = shape.names().stream()
                .filter(field -> cbeField(shape, field) != null)
                .toList();
        return draft.refuse(
                line,
                "unknown " + kind + " " + Spelling.quote(name.written()) + " in "
                        + owner.name().local() + "; " + Spelling.advice(name.local(), known));
    }
}
