package org.belfry.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.format.Fixtures.json;
import static org.belfry.format.Fixtures.refusal;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
    private static final int REQUEST_SIZE = 200_000;

    private final EventReader reader = new EventReader(new Limits(2000, REQUEST_SIZE, 500, 8));

    /** A start, and then a piece over and over. */
    private static final class Repeating extends InputStream {
        private final byte[] start;
        private final byte[] piece;
        private final long length;
        private long position;

        Repeating(String start, String piece, long times) {
            this.start = start.getBytes(UTF_8);
            this.piece = piece.getBytes(UTF_8);
            this.length = this.start.length + times * this.piece.length;
        }

        @Override
        public int read() {
            if (position == length) {
                return -1;
            }
            long at = position++;
            return 0xFF & (at < start.length ? start[(int) at] : piece[(int) ((at - start.length) % piece.length)]);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'msg': '                               | x                          | event-size
            {'data': [                              | {},                        | event-size
            {'data':                                | [                          | nesting
            [                                       | {'msg': 'a'},              | request-events
            [                                       | {'data': {}},              | request-events
            <CommonBaseEvent msg='                  | x                          | event-size
            <CommonBaseEvent><msg>                  | x                          | event-size
            <CommonBaseEvent>                       | <a/>                       | event-size
            <CommonBaseEvent>                       | <a>                        | nesting
            <CommonBaseEvent><extendedDataElements> | <children>                 | nesting
            <CommonBaseEvents>                      | <AssociationEngine/>       | event-size
            <!--                                    | x                          | event-size
            <CommonBaseEvents>                      | <CommonBaseEvent msg='a'/> | request-events
            ` `                                     | ` `                        | event-size
            """)
    void anEndlessInputIsRefusedEarly(String start, String piece, String limit) {
        Repeating body = new Repeating(json(start), json(piece), Integer.MAX_VALUE);

        BelfryException refusal = refusal(() -> reader.read(body, null, Map.of(), false));

        assertThat(refusal.getReason()).isEqualTo(Reason.TOO_LARGE);
        assertThat(refusal).hasMessageContaining("belfry.limit." + limit);
        assertThat(body.position).isLessThan(REQUEST_SIZE / 2);
    }

    @Test
    void anEndlessArrayOfEmptyObjectsIsRefusedAtItsFirst() {
        Repeating body = new Repeating("[", "{},", Integer.MAX_VALUE);

        assertThat(refusal(() -> reader.read(body, null, Map.of(), false))).hasMessageContaining("has no fields");
        assertThat(body.position).isLessThan(REQUEST_SIZE / 2);
    }

    @Test
    void aLimitItselfIsAllowed() {
        String largest = json("{'msg':'" + "é".repeat(995) + "'}");
        String deepest = json("{'data':" + "[".repeat(7) + "]".repeat(7) + "}");

        assertThat(read(largest + deepest + json("{'msg':1}").repeat(498)).events())
                .hasSize(500);
        assertThat(refusal(() -> read(largest.replace(":\"", ":\"a")))).hasMessageContaining("2000 bytes");
        assertThat(refusal(() -> read(deepest.replace("[]", "[[]]")))).hasMessageContaining("8 levels");
        assertThat(refusal(() -> read(json("{'msg':1}").repeat(501)))).hasMessageContaining("500 events");
    }

    @Test
    void aRequestIsMeasuredAsItComesOrByItsHeader() {
        String event = json("{'msg':'" + "x".repeat(1000) + "'}");
        Repeating announced = new Repeating("", event, 1000);

        assertThat(refusal(() -> reader.read(new Repeating("", event, 1000), null, Map.of(), false)))
                .hasMessageContaining("belfry.limit.request-size");
        assertThat(refusal(() -> read(event.repeat(200)))).hasMessageContaining("belfry.limit.request-size");
        assertThat(refusal(() -> reader.read(announced, null, Map.of("content-length", "1010000"), false)))
                .hasMessageContaining("belfry.limit.request-size");
        assertThat(announced.position).isZero();
    }

    @Test
    void aLargeRequestIsMeasuredBeforeMostOfItIsParsed() {
        String event = json("{'msg':'" + "x".repeat(100_000) + "'}");
        String faultFarIn = event.repeat(20) + "{]";
        EventReader roomy = new EventReader(new Limits(1 << 20, 3 << 20, 100, 8));

        assertThat(refusal(() -> roomy.read(new Repeating(faultFarIn, event, 20), null, Map.of(), false)))
                .hasMessageContaining("belfry.limit.request-size");
        assertThat(roomy.read(new Repeating("", event, 30), null, Map.of(), false)
                        .events())
                .hasSize(30)
                .containsOnly(Fixtures.event(event));
    }

    @Test
    void namesCannotFillTheXmlParsersMemory() {
        StringBuilder xml = new StringBuilder();
        for (int name = 0; name < 100_000; name++) {
            xml.append("<?n").append(name).append("?>");
        }

        assertThat(refusal(() -> Fixtures.read(xml + "<CommonBaseEvent msg='a'/>", null)))
                .hasMessageContaining("100000 different names");
    }

    @Test
    void whatXmlSaysOnceCountsForEveryEventThatRepeatsIt() {
        String xml = "<CommonBaseEvents xmlns:p='urn:" + "n".repeat(400) + "'>"
                + "<CommonBaseEvent><p:a/><p:a/><p:a/></CommonBaseEvent>".repeat(400) + "</CommonBaseEvents>";

        assertThat(refusal(() -> read(xml))).hasMessageContaining("belfry.limit.request-size");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {"{'msg': 'a line of a long log'}", "<CommonBaseEvent msg='a line'/>"})
    void aStreamHasNoLimitAndHandsEventsOverAsTheyCome(String event) throws IOException {
        Repeating log = new Repeating("", json(event) + "\n", 10_000);
        List<Long> readSoFar = new ArrayList<>();

        reader.stream(log, null, false, unused -> readSoFar.add(log.position));

        assertThat(readSoFar).hasSize(10_000);
        assertThat(readSoFar.get(0)).isLessThan(20_000);
        assertThat(log.position).isGreaterThan(REQUEST_SIZE);
    }

    private Batch read(String text) {
        return reader.read(text, null, Map.of(), false);
    }
}
