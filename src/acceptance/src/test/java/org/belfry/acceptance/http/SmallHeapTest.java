package org.belfry.acceptance.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.belfry.acceptance.harness.Launched;
import org.belfry.acceptance.harness.Owner;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** More large requests at once than a heap of 256 MiB could hold. */
@Tag("slow")
class SmallHeapTest {
    @Test
    void theServerAnswersAllAndLives() throws IOException {
        String points = IntStream.range(0, 200)
                .mapToObj(i -> "{\"t\":" + i + ",\"v\":" + i % 10 + "}")
                .collect(Collectors.joining(","));
        String events = ("{\"extensionName\":\"Readings\",\"data\":{\"points\":[" + points + "]}}\n").repeat(10_000);
        byte[] plain = events.getBytes(UTF_8);
        byte[] packed = BodiesTest.gzip(events);
        try (Launched server = Launched.start("small-heap", Map.of("belfry.server.heap", "256MiB"))) {
            Owner busy = server.newOwner();
            Owner other = server.newOwner();

            List<CompletableFuture<Reply>> uploads = atOnce(
                    8,
                    i -> i % 2 == 0
                            ? busy.post("events", plain)
                            : busy.with("Content-Encoding", "gzip").post("events", packed));
            other.publish(Map.of("msg", "x".repeat(500_000)));
            List<Reply> replies = uploads.stream().map(CompletableFuture::join).toList();

            assertThat(replies).extracting(Reply::status).contains(201).isSubsetOf(201, 503);
            assertThat(replies)
                    .filteredOn(reply -> reply.status() == 503)
                    .noneMatch(reply -> reply.header("Retry-After").isEmpty());
            assertThat(busy.get("queries/count?selector=@extensionName='Readings'")
                            .json()
                            .get("count")
                            .asLong())
                    .isEqualTo(10_000
                            * replies.stream()
                                    .filter(reply -> reply.status() == 201)
                                    .count());

            List<String> reads =
                    List.of("events?limit=1000&selector=data/points/v=9", "groups/all/notifications?limit=1000");
            assertThat(atOnce(24, i -> busy.get(reads.get(i % 2))))
                    .allSatisfy(page -> assertThat(page.join().items()).isNotEmpty());
            server.anonymous().get("/health/live").ok();
        }
    }

    private static List<CompletableFuture<Reply>> atOnce(int count, IntFunction<Reply> request) {
        return IntStream.range(0, count)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> request.apply(i), task -> new Thread(task).start()))
                .toList();
    }
}
