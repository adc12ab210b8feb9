package org.belfry.acceptance.rest;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.belfry.CommonBaseEvent;
import org.belfry.ComponentId;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Reply;
import org.belfry.internal.selector.Selector;
import org.junit.jupiter.api.Test;

class QueriesTest extends OnSharedServer {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    private static final List<String> TERMS = List.of(
            "@severity >= 30",
            "@severity = 20",
            "@severity != 20",
            "@extensionName = 'Kind1'",
            "@creationTime < '2020-01-01T00:00:00.020Z'",
            "@creationTime >= '2020-01-01T01:00:00.030+01:00'",
            "sourceComponentId/@location = 'host2'",
            "data/n = 3",
            "data/n = '3'",
            "data/tags = 'b'",
            "data/n mod 2 = 0",
            "not(@severity)");

    @Test
    void theIndexesNeverChangeAnAnswer() {
        Random random = new Random(5);
        List<CommonBaseEvent> events =
                IntStream.range(0, 200).mapToObj(i -> event(i, random)).toList();
        owner.post("events", events.toString()).expect(201);
        owner.group("mine", "@sequenceNumber");

        for (int i = 0; i < 40; i++) {
            String text = i < TERMS.size()
                    ? TERMS.get(i)
                    : pick(TERMS, random) + pick(List.of(" and ", " or "), random) + pick(TERMS, random);
            List<String> expected = events.stream()
                    .filter(Selector.parse(text)::matches)
                    .map(CommonBaseEvent::getGlobalInstanceId)
                    .toList();

            assertThat(owner.get("events?group=mine&limit=1000&selector={}", text)
                            .each("/globalInstanceId"))
                    .as(text)
                    .isEqualTo(expected);
            assertThat(owner.get("queries/count?group=mine&selector={}", text).text("/count"))
                    .isEqualTo("" + expected.size());
            assertThat(owner.get("queries/exists?group=mine&selector={}", text).text("/exists"))
                    .isEqualTo("" + !expected.isEmpty());
        }
    }

    @Test
    void pagesOfEventsWithOneTimeNeitherRepeatNorSkipWhileOthersComeAndGo() {
        List<String> ids = IntStream.range(100, 130).mapToObj(i -> "e" + i).toList();
        owner.post("events", ids.stream().map(id -> at(id, START)).toList()).expect(201);

        List<String> seen = new ArrayList<>();
        for (String after = ""; !after.equals("null"); ) {
            Reply page = owner.get("events?selector=not(@extensionName)&order=desc&limit=7&after={}", after);
            seen.addAll(0, page.each("/globalInstanceId").stream().sorted().toList());
            owner.delete("events/{}", seen.get(0)).expect(204);
            owner.publish(Map.of("msg", "later"));
            after = page.text("/next");
        }

        assertThat(seen).isEqualTo(ids);
    }

    @Test
    void aFullLastPageHasNoCursor() {
        owner.post("events", List.of(at("a", START), at("b", START))).expect(201);

        assertThat(owner.get("events?selector=not(@extensionName)&limit=2")
                        .json()
                        .get("next")
                        .isNull())
                .isTrue();
        assertThat(owner.with("Accept", "application/x-ndjson")
                        .get("events?selector=not(@extensionName)&limit=1")
                        .header("Link"))
                .contains("after=", "rel=\"next\"");
    }

    @Test
    void aPageOfLargeEventsEndsEarlyAndTheRestFollows() {
        owner.post(
                        "events",
                        IntStream.range(0, 12)
                                .mapToObj(i -> Map.of("msg", "x".repeat(1_000_000)))
                                .toList())
                .expect(201);

        assertThat(owner.get("events?selector=not(@extensionName)").items()).hasSizeBetween(1, 11);
        assertThat(owner.all("events?selector=not(@extensionName)")).hasSize(12);
    }

    @Test
    void associationsAreFoundInBothDirections() {
        String odd = "a\"{b},c\\";
        owner.post(
                        "events",
                        List.of(at(odd, START), linking("middle", odd), linking("last", "middle"), at("other", START)))
                .expect(201);

        assertThat(owner.get("events?associatedWith=middle").each("/globalInstanceId"))
                .containsExactly(odd, "last");
        assertThat(owner.get("events?associatedWith={}", odd).each("/globalInstanceId"))
                .containsExactly("middle");
        assertThat(owner.get("events?associatedWith=other").items()).isEmpty();
    }

    @Test
    void aPurgeByAgeSendsRemovesForAllItsBatches() {
        owner.post(
                        "events",
                        IntStream.range(0, 1100)
                                .mapToObj(i -> at("old" + i, START))
                                .toList())
                .expect(201);
        owner.publish(Map.of("msg", "young"));
        String cursor = owner.get("groups/all/notifications?after=now").text("/next");

        assertThat(owner.delete("events?olderThan=P30D").ok().text("/purged")).isEqualTo("1100");

        Reply first = owner.get("groups/all/notifications?limit=1000&after={}", cursor);
        Reply second = owner.get("groups/all/notifications?limit=1000&after={}", first.text("/next"));
        assertThat(first.each("/type")).hasSize(1000).containsOnly("REMOVE");
        assertThat(second.each("/type")).hasSize(101).containsOnlyOnce("CREATE");
        assertThat(second.text("/items/100/event/extensionName")).isEqualTo("belfry.purge.created");
        assertThat(Json.each(owner.all("events?selector=not(@extensionName)"), "/msg"))
                .containsExactly("young");
    }

    @Test
    void aPurgeCanBeSilent() {
        owner.publish(Map.of("msg", "gone"));

        assertThat(owner.delete("events?selector=not(@extensionName)&notify=false")
                        .ok()
                        .text("/purged"))
                .isEqualTo("1");
        assertThat(owner.get("groups/all/notifications?selector=not(@extensionName)")
                        .each("/type"))
                .containsExactly("CREATE");
    }

    @Test
    void aPurgeOfEverythingNeedsTheWordAndATypoWidensNone() {
        String id = owner.publish(Map.of("msg", "kept"));

        assertThat(owner.delete("events").problem(400)).contains("everything");
        assertThat(owner.delete("events?group=all").problem(400)).contains("everything");
        assertThat(owner.delete("events?selector=not(@extensionName)&olderThen=P1D")
                        .problem(400))
                .contains("olderThen");
        assertThat(owner.delete("events?selector=not(@extensionName)&olderThan=")
                        .problem(400))
                .contains("olderThan is empty");
        owner.get("events/{}", id).expect(200);

        owner.delete("events?everything=true").ok();
        assertThat(owner.get("events").each("/extensionName")).containsExactly("belfry.purge.created");
    }

    @Test
    void explainNamesTheTermThatFailedAndPublishesNothing() {
        Reply reply = owner.post(
                "selectors/explain",
                Map.of("selector", "@msg and @severity > 30", "event", Map.of("msg", "m", "severity", 10)));

        assertThat(reply.ok().text("/failed/0/term")).isEqualTo("@severity > 30");
        assertThat(reply.text("/failed/0/saw/0/values/0")).isEqualTo("10");
        assertThat(owner.get("events?selector=not(@extensionName)").items()).isEmpty();
    }

    private static Map<String, Object> at(String id, Instant time) {
        return Map.of("globalInstanceId", id, "creationTime", time.toString(), "msg", id);
    }

    private static Map<String, Object> linking(String id, String other) {
        return Map.of("globalInstanceId", id, "associatedEvents", List.of(Map.of("resolvedEvents", List.of(other))));
    }

    private static CommonBaseEvent event(int number, Random random) {
        return CommonBaseEvent.builder()
                .globalInstanceId("e" + number)
                .sequenceNumber((long) number)
                .creationTime(START.plusNanos(number * 250_001L))
                .extensionName("Kind" + random.nextInt(3))
                .severity(random.nextInt(5) == 0 ? null : 10 * random.nextInt(6))
                .sourceComponentId(ComponentId.of("shop", "host" + random.nextInt(4)))
                .data(Map.of(
                        "n",
                        pick(List.of(2, 3, "3", "3.0", "x"), random),
                        "tags",
                        List.of(pick(List.of("a", "b"), random), "c")))
                .build();
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
