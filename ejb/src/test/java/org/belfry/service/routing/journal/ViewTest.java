package org.belfry.service.routing.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.change.NotificationType;
import org.belfry.internal.event.Json;
import org.belfry.internal.selector.Selector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewTest {
    private final View severe = View.of("severe", "@severity >= 50", null);

    @ParameterizedTest
    @CsvSource({",50,CREATE", ",10,", "10,50,CREATE", "50,60,UPDATE", "50,10,REMOVE", "10,20,", "50,,REMOVE", "10,,"})
    void aChangeMeansWhatItDoesToMembership(Integer before, Integer after, NotificationType expected) {
        assertThat(typeOf(severe, entry(1, before, after))).isEqualTo(expected);
    }

    @Test
    void anEntryIsJudgedByTheSelectorsOfItsTime() {
        View changed = severe.then(new View.Period(5, "severe", "@severity >= 60", null), 0);

        assertThat(typeOf(changed, entry(5, null, 50))).isEqualTo(NotificationType.CREATE);
        assertThat(typeOf(changed, entry(6, null, 50))).isNull();
        assertThat(changed.notificationOf(entry(5, null, 50))).isEqualTo(severe.notificationOf(entry(5, null, 50)));
    }

    @Test
    void periodsThatGovernOnlyPrunedEntriesAreForgotten() {
        View changed = severe.then(new View.Period(5, "severe", null, null), 0)
                .then(new View.Period(9, "severe", "@msg", null), 5);

        assertThat(changed.periods()).extracting(View.Period::after).containsExactly(5L, 9L);
    }

    @Test
    void aCrossingConcernsOnlyItsAudienceAndOnlyReadersWhoHeldTheEvent() {
        Entry left = new Entry(1, 0, "e", 1, Instant.EPOCH, null, null, List.of(severe.key()), event(20), null);

        assertThat(typeOf(severe, left)).isEqualTo(NotificationType.REMOVE);
        assertThat(typeOf(View.of("all", null, null), left)).isNull();
        assertThat(severe.notificationOf(left, Selector.parse("@severity = 30")))
                .isEmpty();
    }

    @Test
    void aRemoveHasNoEventAndKeepsAnyIdAsText() {
        String id = "a\"b\\c\n";
        Entry entry = new Entry(3, 0, id, 2, Instant.EPOCH, null, null, List.of(), event(50), event(10));

        var json = Json.parse(severe.notificationOf(entry).orElseThrow().toJson());

        assertThat(json.fieldNames())
                .toIterable()
                .containsExactly("id", "type", "group", "globalInstanceId", "revision", "order", "time");
        assertThat(json.get("globalInstanceId").asText()).isEqualTo(id);
    }

    @Test
    void anEntryOfTheFirstReleaseKeepsItsIdAndIsOrderedBeforeAnyLaterOne() {
        Entry old = entry(900, null, 50);
        Entry later =
                new Entry(2, 1_700_000_000_000_000L, "e", 1, Instant.EPOCH, null, null, List.of(), null, event(50));

        assertThat(severe.notificationOf(old).orElseThrow().id()).isEqualTo(severe.key() + "-900");
        assertThat(old.checkpoint().order()).isLessThan(later.checkpoint().order());
        assertThat(Checkpoint.parse("900")).contains(old.checkpoint());
        assertThat(Checkpoint.parse(later.checkpoint().toString())).contains(later.checkpoint());
    }

    private static NotificationType typeOf(View view, Entry entry) {
        return view.notificationOf(entry).map(Notification::type).orElse(null);
    }

    private static Entry entry(long position, Integer before, Integer after) {
        return new Entry(position, 0, "e", 1, Instant.EPOCH, null, null, List.of(), event(before), event(after));
    }

    private static CommonBaseEvent event(Integer severity) {
        return severity == null
                ? null
                : CommonBaseEvent.builder().severity(severity).build();
    }
}
