package org.belfry.internal.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.DOMException;
import org.w3c.dom.Document;

/** Refuses foreign elements that XML cannot express, so that every stored event can be written as XML and read back. */
final class ForeignElements {
    private static final int MAX_NAME_LENGTH = 256;
    private static final int MAX_ATTRIBUTES = 1000;

    /** Used only to check names. It applies the same rules as the JDK's XML parser. */
    private static final Document NAMES = emptyDocument();

    private ForeignElements() {}

    /** Outside a namespace of its own, an element that looks like one of CBE's is a mistake rather than foreign. */
    static ObjectNode outermost(JsonNode input, Shape owner, Place place) {
        ObjectNode element = element(input, place);
        String name = element.path("name").asText();
        if (element.path("namespace").asText().equals(Schema.BELFRY_NAMESPACE)) {
            throw place.refuse("cannot be in Belfry's own namespace");
        }
        if (!element.has("namespace")) {
            List<String> known = new ArrayList<>(owner.names());
            known.removeAll(List.of("any", "data", "cloudEvent", "revision"));
            known.addAll(List.of("situationType", "CommonBaseEvent"));
            for (String field : known) {
                if (Spelling.isTypo(name, field)) {
                    throw place.misplaced(input, name, field);
                }
            }
        }
        return element;
    }

    static ObjectNode element(JsonNode input, Place place) {
        ObjectNode element = Canonical.object(input, Schema.FOREIGN, place);
        if (Schema.isCbe(element.path("namespace").asText())) {
            element.remove("namespace");
            if (input.has("namespace")) {
                element.remove("prefix");
            }
        }
        if (element.path("attributes").size() + element.path("declarations").size() > MAX_ATTRIBUTES) {
            throw place.refuse("has more than the limit of " + MAX_ATTRIBUTES + " attributes");
        }
        Map<String, String> prefixes = new HashMap<>();
        checkName(element.path("name").asText(), place);
        bind(element, false, prefixes, place);
        Set<String> seen = new HashSet<>();
        for (JsonNode attribute : element.path("attributes")) {
            String name = attribute.path("name").asText();
            checkName(name, place);
            bind((ObjectNode) attribute, true, prefixes, place);
            if (!attribute.has("value") || !seen.add(attribute.path("namespace").asText() + " " + name)) {
                throw place.refuse("needs exactly one value for its attribute " + Spelling.quote(name));
            }
        }
        for (JsonNode declaration : element.path("declarations")) {
            if (!declaration.has("prefix")
                    || prefixes.containsKey(declaration.path("prefix").asText())) {
                throw place.refuse("has a declaration without a prefix, or of a prefix that it already uses");
            }
            bind((ObjectNode) declaration, true, prefixes, place);
        }
        tidyContent(element);
        return element;
    }

    private static void bind(ObjectNode named, boolean needsPrefix, Map<String, String> prefixes, Place place) {
        String prefix = named.path("prefix").asText();
        String namespace = named.path("namespace").asText();
        if (named.has("prefix")) {
            checkName(prefix, place);
        }
        boolean legal = named.has("namespace")
                ? isNamespace(namespace)
                        && (named.has("prefix") || !needsPrefix)
                        && prefix.equals("xml") == namespace.equals(XMLConstants.XML_NS_URI)
                        && namespace.equals(prefixes.computeIfAbsent(prefix, unused -> namespace))
                : !named.has("prefix");
        if (!legal) {
            throw place.refuse("cannot bind the prefix " + Spelling.quote(prefix) + " to the namespace "
                    + Spelling.quote(namespace));
        }
    }

    private static boolean isNamespace(String text) {
        return !text.isEmpty()
                && text.length() <= 2 * MAX_NAME_LENGTH
                && !text.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI)
                && text.chars().allMatch(c -> c >= ' ' && c < Character.MIN_SURROGATE);
    }

    private static void checkName(String name, Place place) {
        if (name.length() > MAX_NAME_LENGTH || name.indexOf(':') >= 0 || name.equals("xmlns") || !isXmlName(name)) {
            throw place.refuse("uses " + Spelling.quote(name) + " as a name, which XML does not allow");
        }
    }

    private static boolean isXmlName(String name) {
        synchronized (NAMES) {
            try {
                return NAMES.createElement(name) != null;
            } catch (DOMException e) {
                return false;
            }
        }
    }

    /** Joins adjacent text, and drops the indentation of an element that holds only elements. */
    private static void tidyContent(ObjectNode element) {
        boolean hasElements = false;
        boolean hasWords = false;
        for (JsonNode item : element.path("content")) {
            hasElements |= item.isObject();
            hasWords |= item.asText().chars().anyMatch(c -> " \t\r\n".indexOf(c) < 0);
        }
        ArrayNode content = element.arrayNode();
        StringBuilder text = new StringBuilder();
        for (JsonNode item : element.path("content")) {
            if (item.isObject()) {
                flush(text, content).add(item);
            } else if (hasWords || !hasElements) {
                text.append(item.asText());
            }
        }
        if (flush(text, content).isEmpty()) {
            element.remove("content");
        } else {
            element.set("content", content);
        }
    }

    private static ArrayNode flush(StringBuilder text, ArrayNode content) {
        if (!text.isEmpty()) {
            content.add(text.toString());
            text.setLength(0);
        }
        return content;
    }

    private static Document emptyDocument() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}
