package org.belfry.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.format.Fixtures.READER;
import static org.belfry.format.Fixtures.event;
import static org.belfry.format.Fixtures.json;
import static org.belfry.format.Fixtures.one;
import static org.belfry.format.Fixtures.read;
import static org.belfry.format.Fixtures.refusal;

import java.util.List;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonReadingTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'msg': 'a'}, {'msg': 'b'}]",
                "{'msg': 'a'}\n{'msg': 'b'}\n",
                "\r\n{'msg': 'a'}\r\n\r\n{'msg': 'b'}",
                "{\n  'msg': 'a'\n}{\n  'msg': 'b'\n}",
                "\uFEFF{'msg': 'a'}\n\uFEFF{'msg': 'b'}\n"
            })
    void readsAnArrayOrOneObjectAfterAnother(String text) {
        for (String type : List.of("application/json", "application/x-ndjson", "Application/JSON; charset=\"utf-8\"")) {
            assertThat(read(json(text), type).events()).containsExactly(event("{'msg': 'a'}"), event("{'msg': 'b'}"));
        }
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = {"text/plain", "application/octet-stream", "application/x-www-form-urlencoded"})
    void aGenericTypeLetsTheContentDecide(String type) {
        assertThat(List.of(
                        json("{'extensionName': 'pool.created'}"),
                        "\n<CommonBaseEvent extensionName='pool.created'/>",
                        json("[{'specversion': '1.0', 'id': '1', 'source': '/s', 'type': 'pool.created'}]"),
                        json("{'type': 'CREATED', 'target': 'POOL'}")))
                .allSatisfy(
                        body -> assertThat(one(body, type).getExtensionName()).isEqualTo("pool.created"));
        assertThat(refusal(() -> read("msg=hello", type)).getReason()).isEqualTo(Reason.UNSUPPORTED_FORMAT);
    }

    @Test
    void plainJsonMayHoldACloudEventOrACandlepinEvent() {
        Batch batch = read(json("""
                {'specversion': '1.0', 'id': '1', 'source': '/s', 'type': 'pump.stalled'}
                {'type': 'CREATED', 'target': 'POOL'}"""), "application/json");

        assertThat(batch.events())
                .extracting(CommonBaseEvent::getExtensionName)
                .containsExactly("pump.stalled", "pool.created");
    }

    @ParameterizedTest
    @ValueSource(strings = {"action", "id", "type", "timestamp", "company", "metadata", "session", "status", "a"})
    void anotherProgramsFieldGetsAdviceAndNoGuess(String field) {
        assertThat(refusal(() -> read(json("{'" + field + "': 1}"), null)))
                .hasMessageContainingAll(field, "/events?as=NAME")
                .hasMessageNotContaining("nearest");
    }

    @ParameterizedTest
    @CsvSource({
        "mgs, msg",
        "Message, msg",
        "extension_name, extensionName",
        "source, sourceComponentId",
        "priorty, priority"
    })
    void aSlipGetsTheNameThatWasMeant(String field, String meant) {
        assertThat(refusal(() -> read(json("{'" + field + "': 1}"), null)))
                .hasMessageContaining("the nearest known one is '" + meant + "'");
    }

    @Test
    void anUnknownTypeIsRefusedWithTheKnownOnes() {
        BelfryException refusal = refusal(() -> read("{}", "text/csv"));

        assertThat(refusal.getReason()).isEqualTo(Reason.UNSUPPORTED_FORMAT);
        assertThat(refusal).hasMessageContainingAll("text/csv", "application/x-ndjson");
    }

    @Test
    void numbersStayExact() {
        String data = "[123456789012345678901234567890,0.10,1.0000000000000000000001,1E+400,-7]";

        assertThat(one("{\"data\": " + data + "}", null).getDataJson()).isEqualTo(data);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ~~{'msg': 'a',~'serverity': 1}                | line 4: unknown field 'serverity' in the event
            {'msg': 'a'}~~{'severity': 'high'}            | line 3, event 2: severity must be a whole number
            [{'msg': 'a'},{'msg': 'b'},{}]                | line 1, event 3: the event has no fields
            {'situation': {~'categoryName': 'x',~'y': 1}} | line 3: unknown field 'y' in situation; the known ones are categoryName,
            {'msg': 'a',~'msg': 'b'}                      | line 2: the field 'msg' is given twice
            {'msg': 'a'}~{'msg': 'b'                      | line 2, column 12: not valid JSON
            {'msg': 'a'}~[1]                              | line 2, event 2: an event must be a JSON object
            [{'msg': 'a'},                                | not valid JSON
            {'msg': 'a',}                                 | a comma stands before '}'
            [{'msg': 'a'},]                               | a comma is extra
            {'data': NaN}                                 | JSON has no number 'NaN'
            {'data': 1e99999999999}                       | exponent
            {'specversion': '1.0'}                        | a CloudEvent needs the attribute 'id'
            ~                                             | the input is empty
            """)
    void aRefusalGivesTheLineAndTheField(String lines, String message) {
        BelfryException refusal = refusal(() -> read(json(lines).replace('~', '\n'), "application/json"));

        assertThat(refusal).hasMessageContaining(message);
        assertThat(refusal.getReason()).isEqualTo(Reason.INVALID);
    }

    @Test
    void aWarningIsGivenOnceWithItsCount() {
        assertThat(read(json("{'creationTime': '2024-01-31 09:30'}\n").repeat(3), null)
                        .warnings())
                .containsExactly("line 1: creationTime has no time zone, so UTC was assumed (3 times in all)");
    }

    @Test
    void differentEventsUnderOneIdNeedFreshIds() {
        String first = json("{'globalInstanceId': 'e:1', 'msg': 'a'}\n");
        String clash = first + json("{'globalInstanceId': 'e:1', 'msg': 'b', 'localInstanceId': 'mine'}");

        assertThat(read(first + first, null).events()).hasSize(2);
        assertThat(refusal(() -> read(clash, null))).hasMessageContainingAll("line 2", "'e:1'", "line 1", "ids=new");

        Batch fresh = READER.read(clash, null, Map.of(), true);
        assertThat(fresh.events())
                .extracting(CommonBaseEvent::getGlobalInstanceId)
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("CE[0-9a-f]{32}"));
        assertThat(fresh.events())
                .extracting(CommonBaseEvent::getLocalInstanceId)
                .containsExactly("e:1", "mine");
        assertThat(fresh.warnings()).singleElement().asString().contains("line 2", "not kept");
    }
}
