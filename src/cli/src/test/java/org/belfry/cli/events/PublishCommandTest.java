package org.belfry.cli.events;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.cli.Outcome;
import org.belfry.cli.StubServer;
import org.belfry.cli.StubServer.Reply;
import org.belfry.format.EventReader;
import org.belfry.format.Limits;
import org.belfry.internal.event.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against the server's own reader, with limits far below the command's batches. */
class PublishCommandTest {
    private final EventReader reader = new EventReader(new Limits(200, 10_000, 3, 8));
    private final List<Integer> offered = new CopyOnWriteArrayList<>();
    private final List<String> stored = new CopyOnWriteArrayList<>();

    @TempDir
    Path data;

    @Test
    void aBatchThatIsTooLargeIsHalvedUntilItFits() throws IOException {
        Outcome outcome = publish(8, "a", "b", "c", "d", "e", "f", "g", "h", "i");

        assertThat(outcome.success()).isEqualTo("Published 9 events\n");
        assertThat(offered).containsExactly(8, 4, 2, 2, 2, 2, 1);
        assertThat(stored).containsExactly("a", "b", "c", "d", "e", "f", "g", "h", "i");
    }

    @Test
    void anEventThatIsTooLargeEndsTheHalving() throws IOException {
        Outcome outcome = publish(4, "a", "b", "c", "d".repeat(200));

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err()).contains("event 4: ", "belfry.limit.event-size", "Nothing was published");
        assertThat(offered).containsExactly(4);
    }

    @Test
    void aClashOfIdsIsToldInTheCommandsTerms() throws IOException {
        Outcome outcome = publish(2, "a", "b", "c", "C");

        assertThat(outcome.err())
                .contains(
                        "event 4: the id 'c' already belongs to a different event (event 3)", "--new-ids", "--skip 2");
        assertThat(stored).containsExactly("a", "b");
    }

    @Test
    void everyMemberOfAGzipFileIsPublished() throws IOException {
        Path file = Files.write(data.resolve("log.gz"), gzip("<CommonBaseEvent globalInstanceId='a'/>"));
        Files.write(file, gzip("<CommonBaseEvent globalInstanceId='b'/>"), StandardOpenOption.APPEND);

        assertThat(publish(file, 2).success()).isEqualTo("Published 2 events\n");
        assertThat(stored).containsExactly("a", "b");
    }

    @Test
    void aGzipFileThatIsCutShortIsNotTakenForAnOpenLog() throws IOException {
        byte[] whole = gzip("<CommonBaseEvents>" + "<CommonBaseEvent globalInstanceId='a'/>".repeat(200));
        Outcome outcome = publish(Files.write(data.resolve("log.gz"), Arrays.copyOf(whole, whole.length - 12)), 500);

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err()).contains("log.gz: the gzip data is cut short");
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return packed.toByteArray();
    }

    /** Each event's id is the first letter of its message, in lower case. */
    private Outcome publish(int batch, String... messages) throws IOException {
        Path file = Files.write(
                data.resolve("events"),
                Stream.of(messages)
                        .map(msg -> CommonBaseEvent.builder()
                                .globalInstanceId(Character.toString(Character.toLowerCase(msg.charAt(0))))
                                .msg(msg)
                                .build()
                                .toJson())
                        .toList());
        return publish(file, batch);
    }

    private Outcome publish(Path file, int batch) throws IOException {
        StubServer server = new StubServer(data, this::store);
        try (server) {
            return Outcome.of("publish", file, "--batch", batch, "--data", data);
        }
    }

    private Reply store(List<String> lines) {
        offered.add(lines.size());
        try {
            List<String> ids = reader.read(String.join("\n", lines), null, Map.of(), false).events().stream()
                    .map(CommonBaseEvent::getGlobalInstanceId)
                    .toList();
            stored.addAll(ids);
            ObjectNode receipt = Json.object();
            ids.forEach(receipt.putArray("ids")::add);
            return new Reply(201, receipt.toString());
        } catch (BelfryException e) {
            return new Reply(
                    e.getReason() == Reason.TOO_LARGE ? 413 : 409,
                    Json.object().put("detail", e.getMessage()).toString());
        }
    }
}
