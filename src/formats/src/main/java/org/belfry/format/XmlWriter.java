package org.belfry.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Field;
import org.belfry.internal.event.Json;
import org.belfry.internal.event.Schema;
import org.belfry.internal.event.Shape;

/**
 * Writes an event as CBE XML. What CBE has no place for goes last, as JSON text in elements of Belfry's namespace,
 * where the schema allows any foreign element. Nothing is made up for a field that the schema requires.
 */
final class XmlWriter {
    static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    static final String LIST_START = "<CommonBaseEvents xmlns=\"" + Schema.CBE_NAMESPACE + "\">\n";
    static final String LIST_END = "</CommonBaseEvents>\n";
    static final List<String> EXTENSIONS = List.of("revision", "orderingKey", "cloudEvent", "data", ExactText.ELEMENT);

    /** Stands in for the one element that the schema demands inside an OtherSituation. */
    static final String NOTHING = "nothing";

    private static final Pattern SITUATION_TYPE = Pattern.compile(
            "(Start|Stop|Feature|Dependency|Request|Configure|Connect|Create|Destroy|Report|Available|Other)Situation");
    private static final Map<String, String> OUTER_SCOPE =
            Map.of("", Schema.CBE_NAMESPACE, "xml", XMLConstants.XML_NS_URI);

    private final Markup out;

    private XmlWriter(int depth) {
        out = new Markup(depth);
    }

    static String root(CommonBaseEvent event) {
        return new XmlWriter(0).event(event, true);
    }

    /** The event as an item between {@link #LIST_START} and {@link #LIST_END}. */
    static String listed(CommonBaseEvent event) {
        return new XmlWriter(1).event(event, false);
    }

    private String event(CommonBaseEvent event, boolean root) {
        ObjectNode cbe = Json.object().setAll(Events.tree(event));
        ObjectNode extensions = Json.object().setAll(cbe);
        extensions.retain(EXTENSIONS);
        cbe.remove(EXTENSIONS);
        ObjectNode exact = Json.object();
        ExactText.collect(cbe, "", exact);
        if (!exact.isEmpty()) {
            extensions.set(ExactText.ELEMENT, exact);
        }
        out.start("CommonBaseEvent");
        if (root) {
            out.attribute("xmlns", Schema.CBE_NAMESPACE);
        }
        fields(cbe, Schema.EVENT);
        extensions.properties().forEach(field -> extension(field.getKey(), Json.write(field.getValue())));
        out.end();
        return out + "\n";
    }

    private void fields(JsonNode object, Shape shape) {
        for (Field field : shape.fields()) {
            if (field.attribute() && object.has(field.name())) {
                out.attribute(field.name(), object.path(field.name()).asText());
            }
        }
        for (Field field : shape.fields()) {
            JsonNode value = object.get(field.name());
            if (!field.attribute() && value != null) {
                (field.repeated() ? value : List.of(value)).forEach(item -> child(field, item));
            }
        }
    }

    private void child(Field field, JsonNode value) {
        if (field.kind() == Field.Kind.FOREIGN) {
            foreign(value, OUTER_SCOPE);
            return;
        }
        out.start(field.name());
        if (field.name().equals("situation")) {
            situation((ObjectNode) value);
        } else if (value.isObject()) {
            fields(value, field.shape());
        } else {
            out.text(value.asText());
        }
        out.end();
    }

    private void situation(ObjectNode situation) {
        String category = situation.path("categoryName").asText();
        if (situation.has("categoryName")) {
            out.attribute("categoryName", category);
        }
        out.start("situationType");
        if (SITUATION_TYPE.matcher(category).matches()) {
            out.attribute("xmlns:xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
            out.attribute("xsi:type", category);
        }
        ObjectNode details = Json.object().setAll(situation);
        fields(details.without("categoryName"), Schema.SITUATION);
        if (category.equals("OtherSituation") && !situation.has("any")) {
            extension(NOTHING, "");
        }
        out.end();
    }

    private void extension(String name, String json) {
        out.start("belfry:" + name);
        out.attribute("xmlns:belfry", Schema.BELFRY_NAMESPACE);
        // JSON has escaped every other character that XML cannot hold.
        out.text(json.replace("\uFFFE", "\\uFFFE").replace("\uFFFF", "\\uFFFF"));
        out.end();
    }

    private void foreign(JsonNode element, Map<String, String> outer) {
        Map<String, String> scope = new HashMap<>(outer);
        out.start(written(element));
        declare(element, scope);
        for (JsonNode declaration : element.path("declarations")) {
            scope.remove(declaration.path("prefix").asText());
            declare(declaration, scope);
        }
        for (JsonNode attribute : element.path("attributes")) {
            if (attribute.has("prefix")) {
                declare(attribute, scope);
            }
            out.attribute(written(attribute), attribute.path("value").asText());
        }
        // Indentation could be taken for part of a foreign element's content.
        out.stopIndenting();
        for (JsonNode item : element.path("content")) {
            if (item.isTextual()) {
                out.text(item.asText());
            } else {
                foreign(item, scope);
            }
        }
        out.end();
    }

    private void declare(JsonNode named, Map<String, String> scope) {
        String prefix = named.path("prefix").asText();
        String namespace = named.path("namespace").asText();
        if (!namespace.equals(scope.put(prefix, namespace))) {
            out.attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, namespace);
        }
    }

    private static String written(JsonNode named) {
        String name = named.path("name").asText();
        return named.has("prefix") ? named.path("prefix").asText() + ":" + name : name;
    }
}
