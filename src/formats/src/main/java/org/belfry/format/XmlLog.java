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

    private long events;
    private long eventTagsFinished;
    private boolean inWrapper;

    private XmlLog(XmlCursor cursor, ReadContext context) {
        this.cursor = cursor;
        this.context = context;
    }

    static void read(Reader text, ReadContext context) throws IOException {
        OneDocument document = new OneDocument(text);
        try {
            new XmlLog(new XmlCursor(document), context).readAsFarAsWritten(document);
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException broken) {
                throw broken;
            }
            throw malformed(e, document.lastLine());
        }
    }

    /** A log that is still being written lacks its wrapper's end tag, and may stop in the middle of an event. */
    private void readAsFarAsWritten(OneDocument document) throws XMLStreamException {
        try {
            roots();
        } catch (XMLStreamException e) {
            if (e.getLocation() == null || !document.isCutShort(e.getLocation().getLineNumber())) {
                throw e;
            }
            // More than one means that an end tag is missing, and the later events were taken for children.
            long unfinished = cursor.eventTags() - eventTagsFinished;
            boolean partial = unfinished > 0 || !document.endsBetweenTags();
            if (unfinished > 1 || (events == 0 && (partial || !inWrapper))) {
                throw XmlCursor.refuse(
                        (int) document.lastLine(), "not well-formed XML: the input ends before an element's end tag");
            }
            if (partial) {
                context.cutShort("line " + document.lastLine() + ": the input stops in the middle of an element, which"
                        + " was left out; the whole events before it were read");
            } else {
                context.warnings().add("CommonBaseEvents has no end tag, so the log was read as far as it is written");
            }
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
        inWrapper = true;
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
        inWrapper = false;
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
        events++;
        eventTagsFinished = cursor.eventTags();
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

    private static BelfryException malformed(XMLStreamException e, long lastLine) {
        String problem = String.valueOf(e.getMessage())
                .replaceFirst("(?s)^ParseError at .*?Message: ", "")
                .replaceAll("\\p{Cntrl}", " ");
        if (problem.contains(OneDocument.ROOT)) {
            problem = "an end tag has no start tag";
        }
        Location at = e.getLocation();
        String where = at == null ? "" : "line " + Math.min(at.getLineNumber(), lastLine) + ": ";
        return new BelfryException(Reason.INVALID, where + "not well-formed XML: " + problem, e);
    }
}
