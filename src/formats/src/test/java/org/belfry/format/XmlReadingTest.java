package org.belfry.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.format.Fixtures.event;
import static org.belfry.format.Fixtures.one;
import static org.belfry.format.Fixtures.read;
import static org.belfry.format.Fixtures.refusal;
import static org.belfry.format.Fixtures.write;

import java.util.Arrays;
import java.util.stream.Stream;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.selector.Selector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class XmlReadingTest {
    private static final String TYPE = "application/xml";
    private static final String NAMESPACE = " xmlns='http://www.ibm.com/AC/commonbaseevent1_0_1'";
    private static final String XSI = " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";
    private static final String SOURCE = "<sourceComponentId location='pump4'/>";
    private static final String CLEAN = "<CommonBaseEvent" + NAMESPACE + XSI + " creationTime='2024-01-31T09:30:00Z'>"
            + SOURCE
            + "<situation categoryName='ReportSituation'>"
            + "<situationType xsi:type='ReportSituation' reportCategory='LOG'/></situation></CommonBaseEvent>";
    private static final CommonBaseEvent EXPECTED = event("""
            {'creationTime': '2024-01-31T09:30:00Z', 'sourceComponentId': {'location': 'pump4'},
             'situation': {'categoryName': 'ReportSituation', 'reportCategory': 'LOG'}}""");

    static Stream<String> forms() {
        return Stream.of(
                CLEAN,
                CLEAN.replace(NAMESPACE, ""),
                CLEAN.replace("http://www.ibm", "https://www.ibm"),
                CLEAN.replaceAll("<(/?)", "<$1c:").replace("xmlns=", "xmlns:c=").replace("type='", "type='c:"),
                "<?xml version='1.0'?><?xml-stylesheet href='a.xsl'?><CommonBaseEvents>" + CLEAN
                        + "</CommonBaseEvents>",
                "\n\n<!-- <!DOCTYPE is only text here> -->" + CLEAN.replace("><", ">\r\n<"),
                CLEAN.replace(XSI, ""),
                CLEAN.replace(XSI, XSI + " xsi:schemaLocation='a b'"),
                CLEAN.replace("xsi:type", "type"),
                CLEAN.replace("xsi:type='ReportSituation'", ""),
                CLEAN.replace("categoryName='ReportSituation'", ""),
                CLEAN.replace(" reportCategory='LOG'/>", "><reportCategory>\n LOG\n</reportCategory></situationType>"),
                CLEAN.replaceAll("<situationType.*?>", "<reportCategory>LOG</reportCategory>"),
                CLEAN.replace(SOURCE, "").replace("</situation>", "</situation>" + SOURCE),
                CLEAN.replace(" creationTime", " globalInstanceId='' creationTime"),
                CLEAN.replace("09:30:00Z", "10:30:00.000+01:00"));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameEvent(String xml) {
        assertThat(read(xml, TYPE).events()).containsExactly(EXPECTED);
    }

    @Test
    void aLogHasManyRootsAndMayDeclareEach() {
        String declared = "\uFEFF<?xml version='1.0' encoding='UTF-8'?>\n" + CLEAN + "\n";

        assertThat(read(CLEAN + CLEAN + declared + declared, "text/xml").events())
                .hasSize(4)
                .containsOnly(EXPECTED);
    }

    @Test
    void aLongLogMayHoldAnyNumberOfEscapes() {
        String event = "<CommonBaseEvent msg='" + "&lt;".repeat(2000) + "'/>";

        assertThat(read(event.repeat(100), TYPE).events()).hasSize(100);
    }

    @Test
    void anEmptyWrapperIsNoError() {
        assertThat(read("<CommonBaseEvents" + NAMESPACE + "/>", TYPE).events()).isEmpty();
    }

    @Test
    void whatBreaksOnlyTheSchemasLimitsIsKept() {
        String text = "x".repeat(5000);
        Batch batch = read("""
                <CommonBaseEvent globalInstanceId='1:a' creationTime='2024-01-31T09:30:00' msg='%s'>
                  <extendedDataElements name='' type='StringArray'> </extendedDataElements>
                  <extendedDataElements name='v'><values> %s </values><values/></extendedDataElements>
                </CommonBaseEvent>""".formatted(text, text), TYPE);

        assertThat(batch.events()).containsExactly(event("""
                {'globalInstanceId': '1:a', 'creationTime': '2024-01-31T09:30:00Z', 'msg': '%s', 'extendedDataElements':
                 [{'name': '', 'type': 'stringArray'}, {'name': 'v', 'values': [' %s ', '']}]}""".formatted(text, text)));
        assertThat(batch.warnings())
                .containsExactly(
                        "line 1: creationTime has no time zone, so UTC was assumed",
                        "line 2: type 'StringArray' was read as 'stringArray'");
    }

    @Test
    void aDocumentInsideCdataIsOnlyText() {
        String inner = "<?xml version='1.0'?><!DOCTYPE a><a/>";
        String xml = "<CommonBaseEvent><msg><![CDATA[" + inner + "]]></msg></CommonBaseEvent>";

        assertThat(one(xml, TYPE).getMsg()).isEqualTo(inner);
    }

    @Test
    void foreignElementsAreKeptWrittenBackAndSelectable() {
        CommonBaseEvent event = one("""
                <CommonBaseEvent xmlns:t='urn:till' xmlns:xs='urn:types'>
                  <situation categoryName='OtherSituation'><situationType><TillEvent/></situationType></situation>
                  <t:sale t:till='4'>
                    <t:total kind='xs:decimal'>9.50</t:total>
                    <note xmlns='urn:notes'>paid <b>in</b> cash</note>
                  </t:sale>
                </CommonBaseEvent>""", TYPE);
        String xml = write(EventWriter.XML, event);

        assertThat(Selector.parse("sale[@till = 4]/total > 9").matches(event)).isTrue();
        assertThat(xml)
                .contains("<TillEvent xmlns=\"\"/>")
                .contains("<t:total xmlns:xs=\"urn:types\" kind=\"xs:decimal\">9.50</t:total>")
                .contains("<note xmlns=\"urn:notes\">paid <b>in</b> cash</note>");
        assertThat(one(xml, TYPE)).isEqualTo(event);
    }

    @Test
    void anEventTakesTheEngineThatItsWrapperDescribes() {
        Batch batch = read("""
                <CommonBaseEvents>
                  <AssociationEngine id='g1' name='causes' type='CausedBy'/><AssociationEngine id='g2'/>
                  <CommonBaseEvent>
                    <associatedEvents resolvedEvents='a b'><associationEngine>g1</associationEngine></associatedEvents>
                  </CommonBaseEvent>
                </CommonBaseEvents>""", TYPE);

        assertThat(batch.events()).containsExactly(event("""
                {'associatedEvents': [{'resolvedEvents': 'a b',
                  'associationEngineInfo': {'id': 'g1', 'name': 'causes', 'type': 'CausedBy'}}]}"""));
        assertThat(batch.warnings()).singleElement().asString().contains("'g2'");
    }

    @ParameterizedTest
    @CsvSource({"<CommonBaseEvents>, '\n'", "<CommonBaseEvents>, '\r'", "'', '\r\n'", "'', ''"})
    void aLogThatIsStillBeingWrittenGivesItsWholeEventsWhereverItStops(String wrapper, String lineEnd) {
        String first = wrapper + lineEnd + "<CommonBaseEvent msg='a'/>" + lineEnd;
        String second = "<CommonBaseEvent version='&amp;>'>" + lineEnd + "<msg>€ <![CDATA[b]]></msg></CommonBaseEvent>";
        byte[] log = (first + second).getBytes(UTF_8);

        for (int length = first.length() + 1; length < log.length; length++) {
            Batch batch = read(Arrays.copyOf(log, length), TYPE);
            assertThat(batch.events()).containsExactly(event("{'msg': 'a'}"));
            assertThat(batch.warnings()).singleElement().asString().contains("left out");
            assertThat(batch.cutShort()).isTrue();
        }
        Batch whole = read(first + second + lineEnd, TYPE);
        assertThat(whole.events()).hasSize(2);
        assertThat(whole.warnings()).hasSize(wrapper.isEmpty() ? 0 : 1).allMatch(text -> text.contains("no end tag"));
        assertThat(whole.cutShort()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ~<!DOCTYPE a [<!ENTITY e 'x'>]><E msg='&e;'/>     | line 2: a DOCTYPE is not allowed
            <E msg='a'/>~<E serverity='1'/>                   | line 2, event 2: unknown attribute 'serverity' in CommonBaseEvent; the nearest known one is 'severity'
            <E>~~<sourceComponentID/></E>                     | line 3: unknown element 'sourceComponentID'; the nearest known one is 'sourceComponentId'
            <E>~<extendedDataElements>~<value/></extendedDataElements></E> | line 3: unknown element 'value' in extendedDataElements; the nearest known one is 'values'
            <E>~<situation/>~<situation/></E>                 | line 3: situation is given twice
            ~<E~ severity='99'/>                              | line 2: severity must be a whole number
            <E><msg>a<b/></msg></E>                           | msg holds text, not the element 'b'
            <E msg='a'>~words~~</E>                           | line 2: unexpected text 'words' in CommonBaseEvent
            <E msg='a'/>~INFO started                         | line 2: unexpected text 'INFO started' outside an event
            ~<E msg='b'>                                      | line 2: not well-formed XML
            <E msg='a'/><E msg='b'>~<E msg='c'/>              | line 2: not well-formed XML
            <E msg='a'/><E><extendedDataElements></E>         | line 1: not well-formed XML
            <E msg='a'/><!-- <E msg='b'/>                     | line 1: not well-formed XML
            <E msg='a'/></E>                                  | an end tag has no start tag
            <E msg='&#0;'/>                                   | line 1: not well-formed XML
            <E><p:x/></E>                                     | the prefix of 'p:x' is not declared
            <E xmlns='urn:other' msg='a'/>                    | CommonBaseEvent is in the namespace 'urn:other'
            <html/>                                           | unknown element 'html'
            <?xml version='1.0'?>                             | the XML has no element
            <?xml encoding='latin1'?><E msg='a'/>~<?xml encoding='UTF-8'?> | line 2: the encoding changes
            """)
    void aRefusalGivesTheLineAndTheField(String brief, String message) {
        String xml = brief.replaceAll("(</?)E\\b", "$1CommonBaseEvent").replace('~', '\n');

        assertThat(refusal(() -> read(xml, TYPE))).hasMessageContaining(message);
    }
}
