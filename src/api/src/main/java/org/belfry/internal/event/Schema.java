package org.belfry.internal.event;

import java.util.List;
import org.belfry.internal.event.Field.Kind;

/**
 * Every field an event can have: Common Base Event 1.0.1, plus {@code revision}, {@code orderingKey}, {@code data} and
 * {@code cloudEvent}. Validation, the XML reader and writer, and the spelling check of selectors are all driven by this one table.
 *
 * <p>The XML schema's length limits and required fields are left out on purpose, because most real events break them.
 */
public final class Schema {
    /** The namespace of Common Base Event XML. */
    public static final String CBE_NAMESPACE = "http://www.ibm.com/AC/commonbaseevent1_0_1";

    /** The namespace of the XML elements that carry what CBE has no place for. */
    public static final String BELFRY_NAMESPACE = "urn:belfry:event:1";

    /** The types of an extended data element. */
    public static final List<String> DATA_TYPES = List.of(("noValue string int long short byte float double boolean "
                    + "dateTime hexBinary stringArray intArray longArray shortArray byteArray floatArray doubleArray "
                    + "booleanArray dateTimeArray")
            .split(" "));

    public static final Shape COMPONENT = new Shape()
            .attributes("application", "component", "subComponent", "componentIdType", "componentType", "instanceId")
            .attributes("executionEnvironment", "location", "locationType", "processId", "threadId");

    /** Flat in JSON. In XML everything but {@code categoryName} sits in a {@code situationType} child. */
    public static final Shape SITUATION = new Shape()
            .attributes("categoryName", "reasoningScope", "reportCategory", "successDisposition")
            .attributes("situationQualifier", "situationDisposition", "operationDisposition")
            .attributes("availabilityDisposition", "processingDisposition", "featureDisposition")
            .attributes("dependencyDisposition")
            .children("any", Kind.FOREIGN);

    public static final Shape EXTENDED_DATA = extendedData();

    public static final Shape CONTEXT_DATA =
            new Shape().attributes("name", "type").texts("contextValue", "contextId");

    public static final Shape ASSOCIATION_ENGINE = new Shape().attributes("id", "name", "type");

    public static final Shape ASSOCIATION = new Shape()
            .attribute("resolvedEvents", Kind.IDS)
            .child("associationEngineInfo", ASSOCIATION_ENGINE)
            .texts("associationEngine");

    public static final Shape MESSAGE_DATA = new Shape()
            .attributes("msgLocale")
            .children("msgCatalogTokens", new Shape().attributes("value"))
            .texts("msgId", "msgIdType", "msgCatalogId", "msgCatalogType", "msgCatalog");

    /** How JSON holds a foreign XML element. Declarations are the prefixes that only its values use. */
    public static final Shape FOREIGN = new Shape()
            .attributes("name", "namespace", "prefix")
            .children("declarations", new Shape().attributes("prefix", "namespace"))
            .children("attributes", new Shape().attributes("name", "namespace", "prefix", "value"))
            .children("content", Kind.CONTENT);

    public static final Shape EVENT = new Shape()
            .attribute("globalInstanceId", Kind.KEY)
            .number("revision", Long.MAX_VALUE)
            .attribute("creationTime", Kind.TIME)
            .attribute("extensionName", Kind.KEY)
            .number("severity", 70)
            .number("priority", 100)
            .attributes("msg", "localInstanceId")
            .number("sequenceNumber", Long.MAX_VALUE)
            .number("repeatCount", Short.MAX_VALUE)
            .number("elapsedTime", Long.MAX_VALUE)
            .attributes("version")
            .attribute("orderingKey", Kind.KEY)
            .children("contextDataElements", CONTEXT_DATA)
            .children("extendedDataElements", EXTENDED_DATA)
            .children("associatedEvents", ASSOCIATION)
            .child("reporterComponentId", COMPONENT)
            .child("sourceComponentId", COMPONENT)
            .child("msgDataElement", MESSAGE_DATA)
            .child("situation", SITUATION)
            .children("any", Kind.FOREIGN)
            .child("cloudEvent", Kind.CLOUD_EVENT)
            .child("data", Kind.DATA);

    private Schema() {}

    /** Whether this is the CBE namespace in either spelling, or no namespace, which files use in its place. */
    public static boolean isCbe(String namespace) {
        return namespace.isEmpty()
                || namespace.equals(CBE_NAMESPACE)
                || namespace.equals("https://www.ibm.com/AC/commonbaseevent1_0_1");
    }

    private static Shape extendedData() {
        Shape shape = new Shape()
                .attributes("name")
                .attribute("type", Kind.TYPE)
                .children("values", Kind.TEXT)
                .texts("hexValue");
        return shape.children("children", shape);
    }
}
