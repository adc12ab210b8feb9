package org.belfry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each way to set a field writes its name in JSON, and its getter reads that name. */
class EventBuilderTest {
    private final EventBuilder builder = CommonBaseEvent.builder();

    @Test
    void scalars() {
        builder.localInstanceId("local")
                .priority(1)
                .sequenceNumber(5_000_000_000L)
                .repeatCount(3)
                .elapsedTime(4L)
                .version("1.0.1")
                .dataJson("[1.10, null]");

        assertThat(built("""
                {"localInstanceId": "local", "priority": 1, "sequenceNumber": 5000000000, "repeatCount": 3,
                 "elapsedTime": 4, "version": "1.0.1", "data": [1.10, null]}"""))
                .extracting(
                        CommonBaseEvent::getLocalInstanceId,
                        CommonBaseEvent::getPriority,
                        CommonBaseEvent::getSequenceNumber,
                        CommonBaseEvent::getRepeatCount,
                        CommonBaseEvent::getElapsedTime,
                        CommonBaseEvent::getVersion,
                        CommonBaseEvent::getDataJson)
                .containsExactly("local", 1, 5_000_000_000L, 3, 4L, "1.0.1", "[1.10,null]");
    }

    @Test
    void components() {
        ComponentId source = ComponentId.of("replaced")
                .withApplication("a")
                .withComponent("b")
                .withSubComponent("c")
                .withComponentIdType("d")
                .withComponentType("e")
                .withInstanceId("f")
                .withExecutionEnvironment("g")
                .withLocation("h")
                .withLocationType("i")
                .withProcessId("j")
                .withThreadId("k");
        builder.sourceComponentId(source)
                .reporterComponentId(ComponentId.of("agent", "removed").withLocation(null));

        CommonBaseEvent event = built("""
                {"sourceComponentId": {"application": "a", "component": "b", "subComponent": "c",
                   "componentIdType": "d", "componentType": "e", "instanceId": "f", "executionEnvironment": "g",
                   "location": "h", "locationType": "i", "processId": "j", "threadId": "k"},
                 "reporterComponentId": {"application": "agent"}}""");

        assertThat(event.getReporterComponentId()).isEqualTo(ComponentId.of("agent"));
        assertThat(event.getSourceComponentId())
                .hasSameHashCodeAs(source)
                .extracting(
                        ComponentId::getApplication,
                        ComponentId::getComponent,
                        ComponentId::getSubComponent,
                        ComponentId::getComponentIdType,
                        ComponentId::getComponentType,
                        ComponentId::getInstanceId,
                        ComponentId::getExecutionEnvironment,
                        ComponentId::getLocation,
                        ComponentId::getLocationType,
                        ComponentId::getProcessId,
                        ComponentId::getThreadId)
                .containsExactly("a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k");
    }

    @Test
    void situation() {
        builder.situation(Situation.report("LOG"));

        Situation situation = built("""
                {"situation":
                  {"categoryName": "ReportSituation", "reasoningScope": "EXTERNAL", "reportCategory": "LOG"}}""").getSituation();

        assertThat(situation.getCategoryName()).isEqualTo("ReportSituation");
        assertThat(situation.get("reportCategory")).isEqualTo("LOG");
        assertThatThrownBy(builder.situation(situation.with("reportCategry", "LOG"))::build)
                .hasMessageContaining("the nearest known one is 'reportCategory'");
    }

    @Test
    void messageData() {
        builder.msgDataElement(MsgDataElement.of("a", "b")
                .withCatalog("c", "d", "e")
                .withLocale("f")
                .withTokens("replaced")
                .withTokens("g", "h"));

        assertThat(built("""
                {"msgDataElement": {"msgId": "a", "msgIdType": "b", "msgCatalog": "c", "msgCatalogType": "d",
                  "msgCatalogId": "e", "msgLocale": "f", "msgCatalogTokens": [{"value": "g"}, {"value": "h"}]}}""").getMsgDataElement())
                .extracting(
                        MsgDataElement::getMsgId,
                        MsgDataElement::getMsgIdType,
                        MsgDataElement::getMsgCatalog,
                        MsgDataElement::getMsgCatalogType,
                        MsgDataElement::getMsgCatalogId,
                        MsgDataElement::getMsgLocale,
                        MsgDataElement::getMsgCatalogTokens)
                .containsExactly("a", "b", "c", "d", "e", "f", List.of("g", "h"));
    }

    @Test
    void extendedData() {
        builder.addExtendedDataElement(ExtendedDataElement.of("all", 1))
                .addExtendedDataElement(ExtendedDataElement.of("all", 2))
                .setExtendedDataElement(ExtendedDataElement.of("all", "intArray", List.of("3", "4"))
                        .withChildren(
                                ExtendedDataElement.of("a", new byte[] {0, -1}),
                                ExtendedDataElement.of("b", "text"),
                                ExtendedDataElement.of("c", 5L),
                                ExtendedDataElement.of("d", Double.NEGATIVE_INFINITY),
                                ExtendedDataElement.of("e", true),
                                ExtendedDataElement.of("f", Instant.EPOCH)));

        ExtendedDataElement all = built("""
                {"extendedDataElements": [{"name": "all", "type": "intArray", "values": ["3", "4"], "children": [
                  {"name": "a", "type": "hexBinary", "hexValue": "00FF"},
                  {"name": "b", "type": "string", "values": ["text"]},
                  {"name": "c", "type": "long", "values": ["5"]},
                  {"name": "d", "type": "double", "values": ["-INF"]},
                  {"name": "e", "type": "boolean", "values": ["true"]},
                  {"name": "f", "type": "dateTime", "values": ["1970-01-01T00:00:00Z"]}]}]}""").getExtendedDataElement("all");

        assertThat(all.getType()).isEqualTo("intArray");
        assertThat(all.getValues()).containsExactly("3", "4");
        assertThat(all.getChildren().get(0).getHexValue()).isEqualTo("00FF");
    }

    @Test
    void contextData() {
        builder.addContextDataElement(ContextDataElement.ofValue("a", "b", "c"))
                .addContextDataElement(ContextDataElement.ofValue("d", "b", "replaced"))
                .addContextDataElement(ContextDataElement.ofValue("gone", "b", "removed"))
                .setContextDataElement(ContextDataElement.ofId("d", "e", "f"))
                .removeContextDataElements("gone");

        List<ContextDataElement> contexts = built("""
                {"contextDataElements": [{"name": "a", "type": "b", "contextValue": "c"},
                                         {"name": "d", "type": "e", "contextId": "f"}]}""").getContextDataElements();

        assertThat(contexts)
                .flatMap(
                        ContextDataElement::getName,
                        ContextDataElement::getType,
                        ContextDataElement::getContextValue,
                        ContextDataElement::getContextId)
                .containsExactly("a", "b", "c", null, "d", "e", null, "f");
    }

    @Test
    void associations() {
        AssociatedEvent unwanted = AssociatedEvent.of("a", "b", "c", List.of("gone"));
        builder.addAssociatedEvent(AssociatedEvent.of("a", List.of("1", "2")))
                .addAssociatedEvent(unwanted)
                .addAssociatedEvent(AssociatedEvent.of("b", "c", "d", List.of("3")));

        CommonBaseEvent event =
                builder.build().toBuilder().removeAssociatedEvent(unwanted).build();

        assertThat(event).isEqualTo(CommonBaseEvent.fromJson("""
                {"associatedEvents": [{"resolvedEvents": "1 2", "associationEngine": "a"},
                  {"resolvedEvents": "3", "associationEngineInfo": {"id": "b", "name": "c", "type": "d"}}]}"""));
        assertThat(event.getAssociatedEvents())
                .flatMap(AssociatedEvent::getEngineId, AssociatedEvent::getEngineName, AssociatedEvent::getEngineType)
                .containsExactly("a", null, null, "b", "c", "d");
        assertThat(event.getAssociatedEvents().get(0).getResolvedEvents()).containsExactly("1", "2");
        assertThatThrownBy(() -> AssociatedEvent.of("a", List.of("1 2"))).hasMessageContaining("space");
    }

    @Test
    void nullRemovesAField() {
        CommonBaseEvent event = builder.msg("kept")
                .creationTime(Instant.EPOCH)
                .severity(50)
                .sourceComponentId(ComponentId.of("shop"))
                .data(List.of(1))
                .build();

        assertThat(event.toBuilder()
                        .creationTime(null)
                        .severity(null)
                        .sourceComponentId(null)
                        .data(null)
                        .build()
                        .toJson())
                .isEqualTo("{\"msg\":\"kept\"}");
    }

    /** The event of this JSON, which the builder must have made too. */
    private CommonBaseEvent built(String json) {
        CommonBaseEvent event = CommonBaseEvent.fromJson(json);
        assertThat(builder.build()).isEqualTo(event).hasSameHashCodeAs(event);
        return event;
    }
}
