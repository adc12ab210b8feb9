package org.belfry.acceptance.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.EventQuery;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.harness.Waiting;
import org.belfry.client.BelfryClient;
import org.belfry.client.Feed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class JavaClientTest extends OnSharedServer {
    private final URI url = server.url();
    private final String token = owner.token();
    private final List<EventNotification> heard = new ArrayList<>();

    /** docs/clients.md quotes this. */
    @Test
    void publishesQueriesAndFollows() {
        owner.group("disks", "@extensionName = 'DiskFull'");

        try (BelfryClient belfry = BelfryClient.builder(url, token).build()) {
            Feed feed = belfry.follow("disks", null, Feed.NOW);

            String id = belfry.publish(CommonBaseEvent.builder()
                    .extensionName("DiskFull")
                    .severity(50)
                    .build());

            List<CommonBaseEvent> critical =
                    belfry.queryAll(EventQuery.all().where("@severity >= 50")).toList();

            while (isRunning()) {
                feed.poll(Duration.ofSeconds(20)).forEach(this::handle);
            }

            assertThat(critical)
                    .extracting(CommonBaseEvent::getGlobalInstanceId)
                    .containsExactly(id);
            assertThat(heard).extracting(EventNotification::getEvent).isEqualTo(critical);
            assertThat(belfry.follow("disks", null, feed.getCursor()).poll(Duration.ZERO))
                    .isEmpty();
        }
    }

    @Test
    void lostRepliesNeitherRepeatNorSkipAnything() {
        owner.group("numbered", "@sequenceNumber");
        AtomicInteger requests = new AtomicInteger();
        try (Receiver proxy = new Receiver();
                BelfryClient belfry = BelfryClient.builder(URI.create(proxy.url("")), token)
                        .onRetry(failure -> {})
                        .build()) {
            proxy.answer(request -> {
                Reply reply = owner.with("Content-Type", "application/x-ndjson")
                        .send(
                                request.method(),
                                request.uri().toString(),
                                request.body().isEmpty() ? null : request.body());
                return requests.incrementAndGet() % 2 == 1
                        ? Receiver.Answer.of(502)
                        : new Receiver.Answer(reply.status(), Map.of(), reply.body());
            });
            Feed feed = belfry.follow("numbered", null, Feed.NOW);

            List<String> ids = belfry.publish(IntStream.range(0, 5)
                            .mapToObj(n -> CommonBaseEvent.fromJson("{\"sequenceNumber\": " + n + "}"))
                            .toList())
                    .getIds();
            Waiting.await().until(() -> heard.addAll(feed.poll(Duration.ofSeconds(1))));

            assertThat(heard).extracting(EventNotification::getGlobalInstanceId).isEqualTo(ids);
            assertThat(belfry.queryAll(EventQuery.all().inGroup("numbered").limit(2)))
                    .extracting(CommonBaseEvent::getGlobalInstanceId)
                    .isEqualTo(ids);
        }
    }

    @Test
    void aSelectorArrivesAsItWasWritten() {
        String text = "{a} 100%25 +&=#/é";
        owner.publish(Map.of("msg", text));
        try (BelfryClient belfry = BelfryClient.builder(url, token).build()) {
            assertThat(belfry.query(EventQuery.all().where("@msg = '" + text + "'"))
                            .getEvents())
                    .hasSize(1);
        }
    }

    @Test
    void aRefusalHasTheServersReasonAndWords() {
        try (BelfryClient belfry = BelfryClient.builder(url, token).build()) {
            assertThatExceptionOfType(BelfryException.class)
                    .isThrownBy(() -> belfry.follow("absent", null, Feed.OLDEST))
                    .withMessageContaining("absent")
                    .matches(refusal -> refusal.getReason() == Reason.NOT_FOUND);
        }
    }

    private boolean isRunning() {
        return heard.isEmpty();
    }

    private void handle(EventNotification notification) {
        heard.add(notification);
    }
}
