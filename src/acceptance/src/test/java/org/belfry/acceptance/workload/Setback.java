package org.belfry.acceptance.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.belfry.acceptance.application.WritePath;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.workload.Consumers.Consumer;

/** The workload's side of a fail-over that loses commits: what is given up, and the manual's steps afterwards. */
final class Setback {
    private static final int REPEATED = 30;

    private final Instant started = Instant.now();
    private final Api admin;
    private final History history;
    private final Set<String> earlier;
    private String lostCursor;

    /** From now on any commit may be lost. */
    Setback(Api admin, History history) {
        this.admin = admin;
        this.history = history;
        earlier = new HashSet<>(history.setBack);
        history.nextPeriod();
    }

    /** Takes a feed's cursor that the standby does not know, and has the primary killed. Later commits must last. */
    void losePrimary(Runnable kill) {
        lostCursor = FeedFollower.cursor(admin, TestApplication.GROUP);
        kill.run();
        history.nextPeriod();
    }

    /** Publishers repeat their changes, and each consumer asks for a backfill once it has heard the announcement. */
    void recover(List<Consumer> consumers) {
        assertCursorIsGone();
        history.setBack.stream()
                .filter(id -> !earlier.contains(id) && !id.contains(EventWriter.INBOX))
                .limit(REPEATED)
                .forEach(this::changeAgain);
        for (Consumer consumer : consumers) {
            await().alias(consumer.name() + " hearing that the database was set back")
                    .until(() -> consumer.source().get().stream().anyMatch(this::isAnnouncement));
        }
        for (String job : consumers.stream().map(this::backfill).toList()) {
            eventually(() -> assertThat(admin.get("jobs/{}", job).text("/state"))
                    .as("the backfill %s", job)
                    .isEqualTo("finished"));
        }
        assertCursorIsGone(); // By now the journal has passed the cursor's position.
    }

    private boolean isAnnouncement(Arrival arrival) {
        return arrival.announcesSetback()
                && Instant.parse(arrival.body().at("/event/creationTime").asText())
                        .isAfter(started);
    }

    /** A backfill that was already under way, which answers 200, may have begun before the announcement. */
    private String backfill(Consumer consumer) {
        return await().pollInterval(Duration.ofMillis(500))
                .alias("a new backfill for " + consumer.name())
                .until(() -> Administrator.backfill(admin, consumer), reply -> reply.status() == 202)
                .text("/id");
    }

    /** This uses ids and revisions of the lost time again. */
    private void changeAgain(String id) {
        int severity = 70;
        Reply reply = EventWriter.byRest(admin, new Change(id, 2, severity, WritePath.REST));
        int revision = reply.status() == 200 ? reply.json().path("revision").asInt() : 1;
        Change change = new Change(id, revision, severity, WritePath.REST);
        if (reply.status() == 404) {
            reply = EventWriter.byRest(admin, change);
        }
        if (history.expectSuccessOrOutage(reply)) {
            history.acknowledge(change);
        }
    }

    private void assertCursorIsGone() {
        await().until(
                        () -> admin.get("groups/{}/notifications?after={}", TestApplication.GROUP, lostCursor),
                        reply -> reply.status() != 503)
                .problem(410);
    }
}
