package org.belfry.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.format.Fixtures.READER;
import static org.belfry.format.Fixtures.event;
import static org.belfry.format.Fixtures.json;
import static org.belfry.format.Fixtures.one;
import static org.belfry.format.Fixtures.read;
import static org.belfry.format.Fixtures.refusal;
import static org.belfry.format.Fixtures.write;

import io.cloudevents.CloudEvent;
import io.cloudevents.core.builder.CloudEventBuilder;
import io.cloudevents.core.message.MessageWriter;
import io.cloudevents.http.HttpMessageFactory;
import io.cloudevents.jackson.JsonFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The official SDK is on the other end wherever it can be. */
class CloudEventsTest {
    private static final String TYPE = "application/cloudevents+json";
    private static final JsonFormat SDK = new JsonFormat();

    private static CloudEventBuilder minimal() {
        return CloudEventBuilder.v1()
                .withId("1")
                .withSource(URI.create("/pumps/4"))
                .withType("pump.stalled");
    }

    static Stream<CloudEvent> sent() {
        return Stream.of(
                        minimal(),
                        minimal()
                                .withTime(OffsetDateTime.parse("2024-01-31T10:30:00.123456789+01:00"))
                                .withSubject("bearing")
                                .withDataSchema(URI.create("urn:pump:1"))
                                .withExtension("site", "north"),
                        minimal()
                                .withData(
                                        "application/json",
                                        json("{'rpm':0,'t':[1.5]}").getBytes(UTF_8)),
                        minimal().withData("text/plain", "Größe".getBytes(UTF_8)),
                        minimal().withData("text/plain; charset=latin1", "Größe".getBytes(ISO_8859_1)),
                        minimal().withData("application/xml", "<a/>".getBytes(UTF_8)),
                        minimal().withData("image/png", new byte[] {0, -1, 2}))
                .map(CloudEventBuilder::build);
    }

    @ParameterizedTest
    @MethodSource("sent")
    void theSdkReadsBackWhatItSentInEitherMode(CloudEvent sent) {
        CommonBaseEvent structured = send(sent, false);
        CommonBaseEvent binary = send(sent, true);

        assertThat(readBack(structured)).isEqualTo(sent);
        assertThat(readBack(binary)).isEqualTo(sent);
        assertThat(binary.getDataJson()).isEqualTo(structured.getDataJson());
        assertThat(Events.sameContent(structured, binary))
                .as("a repeat in the other mode")
                .isTrue();
        assertThat(one(write(EventWriter.XML, binary), null)).isEqualTo(binary);
    }

    @Test
    void aNameThatTheSpecificationForbidsIsCorrectedWithAWarning() {
        Batch batch = read(json("""
                {'specversion': '1.0', 'id': '1', 'source': '/pumps/4', 'type': 'pump.stalled',
                 'methodName': 'Insert', 'tx_id': 7}"""), TYPE);

        assertThat(readBack(batch.events().get(0)))
                .isEqualTo(minimal()
                        .withExtension("methodname", "Insert")
                        .withExtension("txid", 7)
                        .build());
        assertThat(batch.warnings()).hasSize(2).first().asString().contains("line 2", "'methodName'", "'methodname'");
    }

    @ParameterizedTest
    @CsvSource({",true", "application/json,true", "Application/JSON;charset=UTF-8,true", "application/geo+json,false"})
    void aRepeatNeedNotSpellItsContentTypeAlike(String type, boolean repeat) {
        CommonBaseEvent stored = Events.stored(json("""
                {'globalInstanceId': '%s', 'revision': 1, 'creationTime': '2026-01-01T00:00:00Z',
                 'extensionName': 'pump.stalled', 'data': {'rpm': 0},
                 'cloudEvent': {'id': '1', 'source': '/pumps/4', 'datacontenttype': 'application/json; charset=utf-8'}}
                """).formatted(CloudEvents.eventId("/pumps/4", "1")));
        CommonBaseEvent offered = one(json("""
                {'specversion': '1.0', 'id': '1', 'source': '/pumps/4', 'type': 'pump.stalled', 'data': {'rpm': 0},
                 'datacontenttype': %s}""".formatted(type == null ? null : "'" + type + "'")), TYPE);

        assertThat(Events.sameContent(stored, offered)).isEqualTo(repeat);
    }

    @Test
    void extensionsKeepTheirTypes() {
        CloudEvent sent =
                minimal().withExtension("n", 10).withExtension("b", true).build();

        assertThat(readBack(send(sent, false))).isEqualTo(sent);
    }

    @Test
    void typeTimeAndDataAreTheEventsOwnAndSourceWithIdIsItsId() {
        CloudEvent sent = minimal()
                .withTime(OffsetDateTime.parse("2024-01-31T10:30:00+01:00"))
                .withData("application/json", json("{'rpm': 0}").getBytes(UTF_8))
                .build();
        CommonBaseEvent event = send(sent, true);

        assertThat(event.getExtensionName()).isEqualTo("pump.stalled");
        assertThat(event.getCreationTime()).isEqualTo(Instant.parse("2024-01-31T09:30:00Z"));
        assertThat(event.getDataJson()).isEqualTo(json("{'rpm':0}"));
        assertThat(event.getGlobalInstanceId())
                .matches("CE[0-9A-F]{32}")
                .isEqualTo(send(minimal().build(), false).getGlobalInstanceId())
                .isNotEqualTo(send(minimal().withSource(URI.create("/b")).build(), false)
                        .getGlobalInstanceId());
    }

    @Test
    void headersArePercentDecoded() {
        Map<String, String> headers = Map.of(
                "ce-specversion", "1.0",
                "ce-id", "\"a \\\"b\\\"\"",
                "ce-source", "/s",
                "ce-type", "t",
                "ce-subject", "%e2%82%AC%20a+b 100%");

        CloudEvent back =
                readBack(READER.read("", null, headers, false).events().get(0));

        assertThat(back.getSubject()).isEqualTo("€ a+b 100%");
        assertThat(back.getId()).isEqualTo("a \"b\"");
        assertThat(refusal(() -> READER.read("{", "application/json", headers, false)))
                .hasMessageContaining("the body");
    }

    @Test
    void anUpdateShowsInWhatIsReadBack() {
        CommonBaseEvent stored = one(json("""
                {'specversion': '1.0', 'id': '1', 'source': '/s', 'type': 't', 'subject': null,
                 'datacontenttype': 'application/json', 'data_base64': 'eyJuIjoxfQ=='}"""), TYPE);
        CommonBaseEvent updated = Events.patch(stored, Json.parse(json("{'severity': 50, 'data': {'n': 2}}")));

        assertThat(stored.getDataJson()).isEqualTo(json("{'n':1}"));
        assertThat(write(EventWriter.CLOUD_EVENTS, stored)).contains("data_base64");
        assertThat(readBack(updated).getData().toBytes()).asString(UTF_8).isEqualTo(json("{'n':2}"));
        assertThat(one(write(EventWriter.CLOUD_EVENTS, updated), TYPE).getSeverity())
                .isEqualTo(50);
    }

    @Test
    void theSdkReadsAnEventThatWasNeverACloudEvent() {
        CloudEvent back = readBack(event("{'globalInstanceId': 'e1', 'extensionName': 'DiskFull', 'data': {'n': 1}}"));

        assertThat(back.getId()).isEqualTo("e1");
        assertThat(back.getType()).isEqualTo("DiskFull");
        assertThat(back.getData().toBytes()).asString(UTF_8).isEqualTo(json("{'n':1}"));
    }

    @Test
    void aBatchMayBeEmpty() {
        assertThat(read("[]", "application/cloudevents-batch+json; charset=utf-8")
                        .events())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'specversion': '0.3', 'id': '1'                                  | specversion must be '1.0'
            'specversion': '1.0'                                             | needs the attribute 'id'
            'specversion': '1.0', 'id': '1', 'time': 'noon'                  | time must be written like
            'specversion': '1.0', 'id': '1', 'Site': 'a', 'site': 'b'        | also given with another value
            'specversion': '1.0', 'id': '1', 'site': {}                      | site must be a string, a number or a boolean
            'specversion': '1.0', 'id': '1', 'data_base64': '*'              | data_base64 is not base64
            'specversion': '1.0', 'id': '1', 'data_base64': '', 'data': 1    | both data and data_base64
            """)
    void aRefusalNamesTheAttribute(String attributes, String message) {
        String body = json("{'source': '/s', 'type': 't', " + attributes + "}");

        assertThat(refusal(() -> read(body, TYPE))).hasMessageContaining(message);
    }

    private static CommonBaseEvent send(CloudEvent event, boolean binary) {
        Map<String, String> headers = new HashMap<>();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        MessageWriter<?, ?> http = HttpMessageFactory.createWriter(
                (name, value) -> headers.put(name.toLowerCase(Locale.ROOT), value),
                bytes -> body.writeBytes(bytes == null ? new byte[0] : bytes));
        if (binary) {
            http.writeBinary(event);
        } else {
            http.writeStructured(event, SDK);
        }
        return READER.read(new ByteArrayInputStream(body.toByteArray()), headers.get("content-type"), headers, false)
                .events()
                .get(0);
    }

    /** As the server would store and return it, with the data as bytes so that the SDK's equals can compare it. */
    private static CloudEvent readBack(CommonBaseEvent event) {
        Instant time = event.getCreationTime() == null ? Instant.EPOCH : event.getCreationTime();
        CommonBaseEvent stored = Events.stamp(event, event.getGlobalInstanceId(), time, 1);
        CloudEvent back =
                SDK.deserialize(write(EventWriter.CLOUD_EVENTS, stored).getBytes(UTF_8));
        return back.getData() == null
                ? back
                : CloudEventBuilder.v1(back).withData(back.getData().toBytes()).build();
    }
}
