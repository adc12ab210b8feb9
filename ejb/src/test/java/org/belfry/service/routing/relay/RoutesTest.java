package org.belfry.service.routing.relay;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Json;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.selector.Selector;
import org.belfry.service.routing.journal.Entry;
import org.belfry.service.routing.journal.Notification;
import org.belfry.service.routing.journal.View;
import org.junit.jupiter.api.Test;

class RoutesTest {
    private static final int ENTRIES = 60;

    @Property(tries = 100, seed = "7")
    void theIndexGivesEachRouteWhatItsOwnViewWould(@ForAll long seed) {
        Random random = new Random(seed);
        List<Route> routes =
                IntStream.rangeClosed(1, 12).mapToObj(id -> route(id, random)).toList();
        List<Entry> entries = LongStream.rangeClosed(1, ENTRIES)
                .mapToObj(position -> entry(position, routes, random))
                .toList();

        Routes indexed = new Routes(routes, 0);
        Map<Route, List<Notification>> sorted = new HashMap<>();
        entries.forEach(entry -> indexed.notificationsOf(entry)
                .forEach((route, one) ->
                        sorted.computeIfAbsent(route, key -> new ArrayList<>()).add(one)));

        assertThat(sorted).isNotEmpty();
        for (Route route : routes) {
            assertThat(sorted.getOrDefault(route, List.of()))
                    .isEqualTo(entries.stream()
                            .flatMap(entry -> route.notificationOf(entry, Selector::matches).stream())
                            .toList());
        }
    }

    @Test
    void aBatchedRouteSendsArraysInOneLane() {
        List<Outgoing> messages = messages(2, 0, 5);

        assertThat(messages)
                .extracting(message -> Json.parse(message.body()).size())
                .containsExactly(2, 2, 1);
        assertThat(messages).extracting(Outgoing::group).containsOnly("key");
        assertThat(messages).extracting(Outgoing::duplicateKey).doesNotHaveDuplicates();
    }

    @Test
    void aRepeatHasTheSameDuplicateKeyAndAReplayAnother() {
        Outgoing first = messages(1, 0, 1).get(0);
        Outgoing replayed = messages(1, 1, 1).get(0);

        assertThat(messages(1, 0, 1)).containsExactly(first);
        assertThat(replayed.body()).isEqualTo(first.body());
        assertThat(replayed.duplicateKey()).isNotEqualTo(first.duplicateKey());
    }

    private static List<Outgoing> messages(int batch, int epoch, int count) {
        View view = new View("key", List.of(new View.Period(0, "all", null, null)));
        return new Route(1, view, "port", 0, epoch, batch, false)
                .pack(
                        LongStream.rangeClosed(1, count)
                                .mapToObj(position -> entry(position, List.of(), null, event(new Random(position))))
                                .map(entry -> view.notificationOf(entry).orElseThrow())
                                .toList(),
                        Long.MAX_VALUE)
                .messages();
    }

    private static Route route(int id, Random random) {
        View view = View.of("g", selector(random), selector(random));
        for (long after = random.nextInt(40); after < ENTRIES; after += 1 + random.nextInt(40)) {
            view = view.then(new View.Period(after, "g", selector(random), selector(random)), 0);
        }
        return new Route(id, view, "port", random.nextInt(10), 0, 1, false);
    }

    private static String selector(Random random) {
        return switch (random.nextInt(5)) {
            case 0 -> "@severity >= " + 10 * random.nextInt(4);
            case 1 -> "@msg = 'm" + random.nextInt(3) + "'";
            case 2 -> "@severity div 10 mod 2 = " + random.nextInt(2);
            default -> null;
        };
    }

    private static Entry entry(long position, List<Route> routes, Random random) {
        List<String> audience = new ArrayList<>();
        int kind = random.nextInt(3);
        if (kind < 2 && random.nextInt(4) == 0) {
            audience.add(routes.get(random.nextInt(routes.size())).view().key());
        }
        return entry(position, audience, kind == 0 ? null : event(random), kind == 1 ? null : event(random));
    }

    private static Entry entry(long position, List<String> audience, CommonBaseEvent before, CommonBaseEvent after) {
        return new Entry(position, 0, "e" + position, 1, Instant.EPOCH, null, null, audience, before, after);
    }

    private static CommonBaseEvent event(Random random) {
        return CommonBaseEvent.builder()
                .severity(10 * random.nextInt(4))
                .msg("m" + random.nextInt(3))
                .build();
    }
}
