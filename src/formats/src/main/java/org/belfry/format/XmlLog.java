package org.belfry.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Schema;
import org.belfry.internal.event.Spelling;

/** Finds the events in CBE XML: one document, a {@code CommonBaseEvents} wrapper, or a log of many of either. */
final class XmlLog {
    private final XmlCursor cursor;
    private final ReadContext context;
    private final Map<String, ObjectNode> engines = new HashMap<>();
    private final Set<String> usedEngines = new HashSet<>();

    private XmlLog(XmlCursor cursor, ReadContext context) {
        this.cursor = cursor;
        this.context = context;
    }

    static void read(Reader text, ReadContext context) throws IOException {
        try {
            new XmlLog(new XmlCursor(text), context).roots();
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException broken) {
                throw broken;
            }
            throw malformed(e);
        }
    }

    private void roots() throws XMLStreamException {
        Tag root = cursor.next(cursor.top());
        if (root == null) {
            throw new BelfryException(Reason.INVALID, "the XML has no element; expected CommonBaseEvent");
        }
        for (; root != null; root = cursor.next(cursor.top())) {
            if (root.name().isCbe("CommonBaseEvents")) {
                wrapper(root);
            } else {
                event(root);
            }
        }
        cursor.finish();
    }

    private void wrapper(Tag wrapper) throws XMLStreamException {
        for (Tag.Attribute attribute : wrapper.attributes()) {
            if (!attribute.name().isSchemaHint()) {
                String name = Spelling.quote(attribute.name().written());
                context.warnings().add("the attribute " + name + " of CommonBaseEvents belongs to no event");
            }
        }
        // The engines are all held until the wrapper ends, so together they get the room of one event.
        XmlEvent engineReader = new XmlEvent(cursor, context.start(wrapper.line()));
        for (Tag child = cursor.next(wrapper); child != null; child = cursor.next(wrapper)) {
            if (child.name().isCbe("AssociationEngine")) {
                ObjectNode engine = engineReader.engine(child);
                engines.put(engine.path("id").asText(), engine);
            } else {
                event(child);
            }
        }
        engines.keySet().stream()
                .filter(id -> !usedEngines.contains(id))
                .forEach(id -> context.warnings()
                        .add("no event after the AssociationEngine " + Spelling.quote(id) + " names it"));
        engines.clear();
        usedEngines.clear();
    }

    private void event(Tag tag) throws XMLStreamException {
        if (!tag.name().local().equals("CommonBaseEvent")) {
            String name = Spelling.quote(tag.name().written());
            String namespace = tag.name().isCbe()
                    ? ""
                    : " in the namespace " + Spelling.quote(tag.name().namespace());
            throw XmlCursor.refuse(
                    tag.line(),
                    "unknown element " + name + namespace + "; expected CommonBaseEvent or CommonBaseEvents");
        }
        if (!tag.name().isCbe()) {
            throw XmlCursor.refuse(
                    tag.line(),
                    "CommonBaseEvent is in the namespace "
                            + Spelling.quote(tag.name().namespace()) + "; expected " + Schema.CBE_NAMESPACE
                            + " or none");
        }
        Draft draft = context.start(tag.line());
        ObjectNode event = new XmlEvent(cursor, draft).event(tag);
        event.path("associatedEvents").forEach(association -> adoptEngine((ObjectNode) association, draft));
        context.finish(event, draft);
    }

    /** Events are stored one by one, so each takes its own copy of an engine that the wrapper describes. */
    private void adoptEngine(ObjectNode association, Draft draft) {
        String id = association.path("associationEngine").textValue();
        JsonNode engine = engines.get(id);
        if (engine != null && !association.has("associationEngineInfo")) {
            engine.forEach(value -> draft.grow(value.asText().length()));
            association.remove("associationEngine");
            association.set("associationEngineInfo", engine);
            usedEngines.add(id);
        }
    }

    private static BelfryException malformed(XMLStreamException e) {
        String problem = String.valueOf(e.getMessage())
                .replaceFirst("(?s)^ParseError at .*?Message: ", "")
                .replaceAll("\\p{Cntrl}", " ");
        if (problem.contains(OneDocument.ROOT)) {
            problem = "an end tag has no start tag";
        }
        Location at = e.getLocation();
        String where = at == null ? "" : "line " + at.getLineNumber() + ": ";
        return new BelfryException(Reason.INVALID, where + "not well-formed XML: " + problem, e);
    }
}
