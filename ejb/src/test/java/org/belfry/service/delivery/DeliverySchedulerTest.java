package org.belfry.service.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.platform.database.Page;
import org.junit.jupiter.api.Test;

class DeliverySchedulerTest extends OnNodes {
    @Test
    void twoNodesKeepEachEventInOrderThroughRetriesAndRepeats() {
        long hook = subscribe("hook", "{`retries`: [" + "`PT0.01S`,".repeat(29) + "`PT0S`]}");
        Random random = new Random(7);
        Set<String> inFlight = ConcurrentHashMap.newKeySet();
        Map<String, List<Long>> accepted = new ConcurrentHashMap<>();
        List<String> overlaps = new CopyOnWriteArrayList<>();
        receiver = parsed -> {
            if (!inFlight.add(parsed.eventId())) {
                overlaps.add(parsed.id());
            }
            Thread.yield();
            boolean accept = random.nextInt(3) > 0;
            if (accept) {
                accepted.computeIfAbsent(parsed.eventId(), id -> new CopyOnWriteArrayList<>())
                        .add(parsed.revision());
            }
            inFlight.remove(parsed.eventId());
            return accept ? OK : DOWN;
        };
        startNode();
        for (int revision = 1; revision < 6; revision++) {
            // Each message repeats half of the one before.
            for (char event = 'a'; event <= 'z'; event++) {
                nodes.get(event % 2).receive(hook, 0, message("" + event + revision, "" + event + (revision + 1)));
            }
        }
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).hasSize(26 * 6));
        assertThat(overlaps).isEmpty();
        assertThat(accepted.values()).hasSize(26).containsOnly(List.of(1L, 2L, 3L, 4L, 5L, 6L));
    }

    @Test
    void aWaitingRetryHoldsUpOnlyItsOwnEventAndOutlivesTheNode() {
        long hook = subscribe("hook", "{`retries`: [`PT1H`]}");
        receiver = parsed -> parsed.id().equals("a1") ? DOWN : OK;
        node.receive(hook, 0, message("a1", "a2", "b1"));
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).containsExactly("b1"));
        nodes.remove(0).close();
        node = startNode();

        List<Delivery> pending = list(DeliveryState.PENDING);
        assertThat(pending.get(0).attempts()).extracting(Attempt::error).containsExactly("down \0");
        assertThat(pending.get(0).nextAttemptAt()).isAfter(Instant.now().plusSeconds(3000));
        assertThat(pending.get(1).nextAttemptAt()).isNull();
        assertThat(node.deliveries.tallies(owner))
                .containsExactly(
                        new Deliveries.Tally("hook", 2, 0, 1, pending.get(0).createdAt()));

        receiver = parsed -> OK;
        tried.clear();
        assertThat(node.deadLetters.retry(owner, "hook")).isZero();
        eventually(() -> assertThat(tried).containsExactly("a1", "a2"));
    }

    @Test
    void deadLettersAreRetriedInOrderUnlessALaterRevisionGotThrough() {
        long hook = subscribe("hook", "{`retries`: [`PT0S`], `concurrency`: 1}");
        receiver = parsed -> parsed.id().equals("b2") ? OK : DOWN;
        node.receive(hook, 0, message("a1", "a2", "b1", "b2"));
        eventually(() -> assertThat(ids(DeliveryState.PENDING)).isEmpty());
        assertThat(list(DeliveryState.DEAD)).extracting(Delivery::superseded).containsExactly(false, false, true);
        assertThat(list(DeliveryState.DEAD)).allMatch(dead -> dead.attempts().size() == 2);
        assertThat(node.deliveries.tallies(owner)).containsExactly(new Deliveries.Tally("hook", 0, 2, 1, null));

        receiver = parsed -> OK;
        tried.clear();
        assertThat(node.deadLetters.retry(owner, "hook")).isEqualTo(2);
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).containsExactly("a1", "a2", "b2"));
        assertThat(tried).containsExactly("a1", "a2");
    }

    @Test
    void twoNodesKeepEachOrderingKeyInOrderThroughRetries() {
        long hook = subscribe("hook", "{`retries`: [" + "`PT0.01S`,".repeat(29) + "`PT0S`]}");
        Random random = new Random(7);
        List<String> accepted = new CopyOnWriteArrayList<>();
        receiver = parsed -> random.nextInt(3) > 0 && accepted.add(parsed.id()) ? OK : DOWN;
        startNode();
        List<String> sent = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            String key = "k" + i % 3;
            sent.add(key + "e" + i % 4 + "-" + (i / 12 + 1));
            // Each message repeats the one before of its key.
            nodes.get(i % 2).receive(hook, 0, keyed(key, sent.get(i < 3 ? i : i - 3), sent.get(i)));
        }
        eventually(() -> assertThat(accepted).hasSize(60));
        for (String key : List.of("k0", "k1", "k2")) {
            assertThat(accepted)
                    .filteredOn(id -> id.startsWith(key))
                    .isEqualTo(sent.stream().filter(id -> id.startsWith(key)).toList());
        }
    }

    @Test
    void aWaitingRetryHoldsUpItsKeyAndItsEventUnderAnotherKey() {
        long hook = subscribe("hook", "{`retries`: [`PT1H`]}");
        receiver = parsed -> parsed.id().equals("a1") ? DOWN : OK;
        node.receive(hook, 0, keyed("k", "a1", "b1"));
        node.receive(hook, 0, keyed("other", "b2", "c1"));
        node.receive(hook, 0, keyed("free", "d1"));
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).containsExactly("d1"));
        eventually(
                () -> assertThat(list(DeliveryState.PENDING).get(0).attempts()).hasSize(1));

        receiver = parsed -> OK;
        tried.clear();
        node.deadLetters.retry(owner, "hook");
        eventually(() -> assertThat(tried).containsExactly("a1", "b1", "b2", "c1"));
    }

    @Test
    void aDeadLetterFreesItsKeyAndIsSupersededOnlyByItsOwnEvent() {
        long hook = subscribe("hook", "{`retries`: []}");
        receiver = parsed -> parsed.id().equals("d1") ? OK : DOWN;
        node.receive(hook, 0, keyed("k", "a1", "b1", "c1", "d1"));
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).containsExactly("d1"));

        receiver = parsed -> OK;
        assertThat(node.deadLetters.retry(owner, "hook")).isEqualTo(3);
        eventually(() -> assertThat(tried).containsExactly("a1", "b1", "c1", "d1", "a1", "b1", "c1"));
    }

    @Test
    void aReplayIsSentAgainAndARepeatIsNot() {
        long hook = subscribe("hook", "{}");
        node.receive(hook, 0, message("a1"));
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).hasSize(1));
        node.receive(hook, 0, message("a1", "a2"));
        node.receive(hook, 1, message("a1", "a2"));
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).hasSize(4));
        assertThat(tried).containsExactly("a1", "a2", "a1", "a2");
    }

    @Test
    void aSlowReceiverGetsNothingTwiceAndDelaysNoOther() {
        long slow = subscribe("slow", "{}");
        long hook = subscribe("hook", "{}");
        receiver = parsed -> parsed.eventId().equals("s") ? slowReply.join() : OK;
        node.receive(slow, 0, message("s1"));
        eventually(() -> assertThat(tried).hasSize(1));
        Node other = startNode();
        other.scheduler.wake(slow);
        node.receive(slow, 0, message("t1"));
        other.receive(hook, 0, message("a1"));
        eventually(() -> assertThat(tried).containsExactlyInAnyOrder("s1", "t1", "a1"));
    }

    @Test
    void anotherNodeTakesOverWhenALeaseRunsOut() {
        long hook = subscribe("hook", "{}");
        receiver = parsed -> slowReply.join();
        node.receive(hook, 0, message("a1", "a2"));
        eventually(() -> assertThat(tried).containsExactly("a1"));
        Node dying = node;
        dying.database.setReachable(false);
        receiver = parsed -> OK;
        database.update("update belfry_delivery_queue set held_until = now() where subscription_id = ?", hook);
        node = startNode();
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).containsExactly("a1", "a2"));
        assertThat(tried).containsExactly("a1", "a1", "a2");
        dying.database.setReachable(true);
    }

    @Test
    void retryAfterPausesTheWholeSubscriptionOnEveryNode() {
        long hook = subscribe("hook", "{`retries`: [`PT0S`]}");
        receiver =
                parsed -> new AttemptOutcome(Verdict.OVERLOADED, "busy", 429, null, null, Duration.ofHours(1), false);
        node.receive(hook, 0, message("a1"));
        eventually(
                () -> assertThat(list(DeliveryState.PENDING).get(0).attempts()).hasSize(1));
        receiver = parsed -> OK;
        startNode().receive(hook, 0, message("b1"));
        await().during(Duration.ofMillis(300)).until(() -> tried.size() == 1);

        node.deadLetters.retry(owner, "hook");
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).containsExactly("a1", "b1"));
    }

    @Test
    void aChangeOfTheSubscriptionEndsItsPause() {
        long hook = subscribe("hook", "{}");
        receiver =
                parsed -> new AttemptOutcome(Verdict.OVERLOADED, "busy", 429, null, null, Duration.ofHours(1), false);
        node.receive(hook, 0, message("a1"));
        eventually(
                () -> assertThat(list(DeliveryState.PENDING).get(0).attempts()).hasSize(1));
        receiver = parsed -> OK;
        database.update("update belfry_subscription set rules_version = 1 where id = ?", hook);
        node.receive(hook, 0, message("b1"));
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).containsExactly("b1"));
    }

    @Test
    void aRateLimitSpacesAttempts() {
        node.receive(subscribe("hook", "{`rateLimit`: 20}"), 0, message("a1", "b1", "c1", "d1", "e1"));
        eventually(() -> assertThat(ids(DeliveryState.DELIVERED)).hasSize(5));
        List<Delivery> all = list(null);
        assertThat(all.get(4).attempts().get(0).time())
                .isAfterOrEqualTo(all.get(0).createdAt().plusMillis(200));
    }

    @Test
    void aDeletedSubscriptionLeavesNothingBehind() {
        long hook = subscribe("hook", "{`concurrency`: 1}");
        receiver = parsed -> slowReply.join();
        node.receive(hook, 0, message("a1", "a2"));
        eventually(() -> assertThat(tried).hasSize(1));
        database.update("delete from belfry_subscription where id = ?", hook);
        node.receive(hook, 0, message("b1"));
        slowReply.complete(OK);
        eventually(() -> assertThat(
                        database.number("select count(*) from belfry_delivery where subscription_id = ?", hook))
                .isZero());
        assertThat(tried).containsExactly("a1");
    }

    @Test
    void aBacklogIsListedInPagesAndPrunedByAge() {
        String[] many = events(1200);
        long hook = subscribe("hook", "{`retries`: []}");
        receiver = parsed -> DOWN;
        node.receive(hook, 0, message(many));
        eventually(() -> assertThat(ids(DeliveryState.PENDING)).isEmpty());
        receiver = parsed -> parsed.id().equals("e5-1") ? DOWN : OK;
        assertThat(node.deadLetters.retry(owner, "hook")).isEqualTo(1200);
        eventually(() -> assertThat(ids(DeliveryState.PENDING)).isEmpty());

        Page<Delivery> first = node.history.list(owner, "hook", new DeliveryHistory.Filter(null, false, null, 1000));
        Page<Delivery> second =
                node.history.list(owner, "hook", new DeliveryHistory.Filter(null, false, first.next(), 1000));
        assertThat(Stream.concat(first.items().stream(), second.items().stream())
                        .map(Delivery::id))
                .containsExactly(many);
        assertThat(second.next()).isNull();

        assertThat(node.deliveries.pruneDelivered(Instant.EPOCH, 10)).isZero();
        node.deliveries.pruneDelivered(Instant.now(), 10_000);
        assertThat(ids(null)).containsExactly("e5-1");
        node.deliveries.pruneDead(Instant.now(), 10_000);
        assertThat(ids(null)).isEmpty();
    }
}
