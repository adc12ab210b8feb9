package org.belfry.internal.selector;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Json;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** {@link RandomTestEvents} as DOM elements, for another XPath engine. It shares no code with the view under test. */
final class EventDocuments {
    private static final Set<String> ELEMENTS =
            Set.of("extendedDataElements", "children", "values", "sourceComponentId", "cloudEvent");

    private EventDocuments() {}

    static Element of(CommonBaseEvent event) {
        try {
            Document document = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
            Element root = document.createElementNS(null, "CommonBaseEvent");
            document.appendChild(root);
            fields(root, Json.parse(event.toJson()));
            return root;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void fields(Element element, JsonNode json) {
        text(element, json);
        json.properties().forEach(field -> {
            String name = field.getKey();
            JsonNode value = field.getValue();
            if (name.equals("data")) {
                data(element, name, value);
            } else if (name.equals("any")) {
                value.forEach(item -> foreign(element, item));
            } else if (name.equals("situation")) {
                situation(child(element, name), value);
            } else if (ELEMENTS.contains(name)) {
                (value.isArray() ? value : List.of(value)).forEach(item -> fields(child(element, name), item));
            } else {
                element.setAttributeNS(null, name.equals("categoryName") ? "type" : name, string(value));
            }
        });
    }

    private static void situation(Element situation, JsonNode json) {
        if (json.has("categoryName")) {
            situation.setAttributeNS(
                    null, "categoryName", json.get("categoryName").asText());
        }
        fields(child(situation, "situationType"), json);
    }

    private static void data(Element parent, String name, JsonNode json) {
        if (json.isArray()) {
            json.forEach(item -> data(parent, name, item));
            return;
        }
        Element element = child(parent, name);
        text(element, json);
        json.properties().forEach(field -> data(element, field.getKey(), field.getValue()));
    }

    private static void foreign(Element parent, JsonNode json) {
        if (json.isTextual()) {
            text(parent, json);
            return;
        }
        Element element = child(parent, json.get("name").asText());
        json.path("attributes")
                .forEach(a -> element.setAttributeNS(
                        null, a.get("name").asText(), a.get("value").asText()));
        json.path("content").forEach(item -> foreign(element, item));
    }

    private static void text(Element element, JsonNode json) {
        if (!string(json).isEmpty()) {
            element.appendChild(element.getOwnerDocument().createTextNode(string(json)));
        }
    }

    private static String string(JsonNode json) {
        return json.isNumber() ? json.decimalValue().toPlainString() : json.isNull() ? "" : json.asText();
    }

    private static Element child(Element parent, String name) {
        return (Element) parent.appendChild(parent.getOwnerDocument().createElementNS(null, name));
    }
}
