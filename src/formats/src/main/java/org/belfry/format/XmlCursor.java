package org.belfry.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Walks the elements of an XML log. It resolves prefixes itself, because a parser that does so refuses the many real
 * files that use {@code xsi} without declaring it.
 */
final class XmlCursor {
    private static final Map<String, String> PREDECLARED =
            Map.of("", "", "xml", XMLConstants.XML_NS_URI, "xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);

    /** The JDK's own limits differ between releases, and some count every escaped character of a long log. */
    private static final Map<String, Integer> JDK_LIMITS = Map.of(
            "jdk.xml.maxElementDepth", 0,
            "jdk.xml.maxGeneralEntitySizeLimit", 0,
            "jdk.xml.totalEntitySizeLimit", 0,
            "jdk.xml.elementAttributeLimit", 2001);

    /** The parser keeps every name that it has met, at ten times the size that the name had in the input. */
    private static final int MOST_NAMES = 100_000;

    private final Set<String> names = new HashSet<>();
    private final XMLStreamReader in;
    private final Tag top = new Tag(new Tag.Name("", OneDocument.ROOT, ""), List.of(), PREDECLARED, 1, null);
    private @Nullable String encoding;
    private long eventTags;

    XmlCursor(OneDocument log) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        JDK_LIMITS.forEach(factory::setProperty);
        in = factory.createXMLStreamReader(log);
        in.nextTag();
    }

    /** The parent of the log's roots. */
    Tag top() {
        return top;
    }

    /** How many start tags named CommonBaseEvent have been passed, at any depth. */
    long eventTags() {
        return eventTags;
    }

    /** The parent's next child, or null at the parent's end. The text before either is handed over in pieces. */
    @Nullable
    Tag next(Tag parent, Consumer<String> text) throws XMLStreamException {
        while (true) {
            int line = line();
            switch (in.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    Tag tag = tag(parent, line);
                    eventTags += tag.name().isCbe("CommonBaseEvent") ? 1 : 0;
                    return tag;
                }
                case XMLStreamConstants.END_ELEMENT -> {
                    return null;
                }
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.accept(in.getText());
                case XMLStreamConstants.PROCESSING_INSTRUCTION -> checkDeclaration();
                default -> {}
            }
        }
    }

    /** The next child of an element that may hold no text. */
    @Nullable
    Tag next(Tag parent) throws XMLStreamException {
        return next(parent, text -> {
            if (!text.chars().allMatch(PeekingReader::isBlank)) {
                int linesAfter =
                        (int) text.stripLeading().chars().filter(c -> c == '\n').count();
                String place = parent.parent() == null
                        ? "outside an event"
                        : "in " + parent.name().local();
                throw refuse(line() - linesAfter, "unexpected text " + Spelling.quote(text.strip()) + " " + place);
            }
        });
    }

    /** Reads past the last root, so that nothing after it goes unseen. */
    void finish() throws XMLStreamException {
        while (in.hasNext()) {
            in.next();
        }
    }

    static BelfryException refuse(int line, String problem) {
        return new BelfryException(Reason.INVALID, "line " + line + ": " + problem);
    }

    private int line() {
        return in.getLocation().getLineNumber();
    }

    private void checkDeclaration() {
        String declared =
                counted(in.getPITarget()).equals(OneDocument.DECLARATION) ? Encodings.declaredIn(in.getPIData()) : null;
        if (encoding == null) {
            encoding = declared;
        } else if (declared != null
                && !declared.equalsIgnoreCase(encoding)
                && !Encodings.named(declared).equals(Encodings.named(encoding))) {
            throw refuse(
                    line(),
                    "the encoding changes from " + Spelling.quote(encoding) + " to " + Spelling.quote(declared)
                            + "; send the parts separately");
        }
    }

    private Tag tag(Tag parent, int line) {
        Map<String, String> declared = new LinkedHashMap<>();
        Map<String, String> given = new LinkedHashMap<>();
        for (int i = 0; i < in.getAttributeCount(); i++) {
            String name = written(in.getAttributePrefix(i), in.getAttributeLocalName(i));
            if (name.equals("xmlns") || name.startsWith("xmlns:")) {
                declared.put(name.equals("xmlns") ? "" : name.substring("xmlns:".length()), in.getAttributeValue(i));
            } else {
                given.put(name, in.getAttributeValue(i));
            }
        }
        Tag scope = new Tag(parent.name(), List.of(), declared, line, parent);
        List<Tag.Attribute> attributes = new ArrayList<>();
        given.forEach((name, value) -> attributes.add(
                new Tag.Attribute(name.indexOf(':') < 0 ? new Tag.Name("", name, "") : resolve(name, scope), value)));
        return new Tag(resolve(written(in.getPrefix(), in.getLocalName()), scope), attributes, declared, line, parent);
    }

    private String written(@Nullable String prefix, String local) {
        return counted(prefix == null || prefix.isEmpty() ? local : prefix + ":" + local);
    }

    private String counted(String name) {
        if (names.add(name) && names.size() > MOST_NAMES) {
            throw new BelfryException(
                    Reason.TOO_LARGE,
                    "line " + line() + ": the XML has more than the limit of " + MOST_NAMES + " different names");
        }
        return name;
    }

    private static Tag.Name resolve(String written, Tag scope) {
        int colon = written.indexOf(':');
        String prefix = colon < 0 ? "" : written.substring(0, colon);
        String namespace = scope.namespace(prefix);
        if (namespace == null || colon == 0) {
            throw refuse(scope.line(), "the prefix of " + Spelling.quote(written) + " is not declared");
        }
        return new Tag.Name(prefix, written.substring(colon + 1), namespace);
    }
}
