package org.belfry.internal.selector;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.belfry.CommonBaseEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrefilterTest {
    @Test
    void neverExcludesAMatch() {
        List<CommonBaseEvent> events = RandomTestEvents.of(1, 80);
        RandomSelectors source = new RandomSelectors(1, true);
        int kept = 0;
        int excluded = 0;
        for (int i = 0; i < Integer.getInteger("selector.rounds", 1) * 6_000; i++) {
            Selector selector = RandomSelectors.valid(() -> source.indexable(2));
            Prefilter prefilter = selector.prefilter();
            for (CommonBaseEvent event : prefilter instanceof Prefilter.Any ? List.<CommonBaseEvent>of() : events) {
                if (passes(prefilter, event)) {
                    kept++;
                } else {
                    excluded++;
                    assertThat(selector.matches(event))
                            .as("%s on %s", selector, event)
                            .isFalse();
                }
            }
        }
        assertThat(kept).isGreaterThan(5_000);
        assertThat(excluded).isGreaterThan(5_000);
    }

    @Test
    void keepsWhatTheColumnsCanCheck() {
        Selector selector = Selector.parse("CommonBaseEvent[(@extensionName = 'a' or @globalInstanceId = 'b')"
                + " and @severity > 30 and 50.5 >= @severity and contains(@msg, 'c')"
                + " and @creationTime >= '2024-01-01T07:00:00-05:00']");
        assertThat(((Prefilter.And) selector.prefilter()).parts())
                .containsExactlyInAnyOrder(
                        new Prefilter.Or(List.of(new Prefilter.ExtensionName("a"), new Prefilter.Id("b"))),
                        new Prefilter.SeverityRange(31, 50),
                        new Prefilter.TimeRange(Instant.parse("2024-01-01T12:00:00Z"), null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "data/order/total = 3",
                "data/order[total = '3.0']",
                "CommonBaseEvent[/sourceComponentId/@location = 'here']",
                "sourceComponentId[@location = 'here']"
            })
    void tellsEventsApartBySourceAndData(String text) {
        String json = "{\"sourceComponentId\": {\"location\": \"%s\"}, \"data\": {\"order\": [{\"total\": %s}]}}";
        Prefilter prefilter = Selector.parse(text).prefilter();
        assertThat(passes(prefilter, CommonBaseEvent.fromJson(json.formatted("here", "3.0"))))
                .isTrue();
        assertThat(passes(prefilter, CommonBaseEvent.fromJson(json.formatted("there", "4"))))
                .isFalse();
    }

    @Test
    void letsThroughATextTooLongForATerm() {
        String text = "x".repeat(257);
        CommonBaseEvent event = CommonBaseEvent.fromJson("{\"data\": {\"a\": \"" + text + "\"}}");
        assertThat(Terms.of(event)).isEmpty();
        assertThat(Selector.parse("data/a = '" + text + "'").prefilter()).isEqualTo(new Prefilter.Any());
    }

    /** Databases hold these numbers. If this fails, queries miss every event that was stored before the change. */
    @Test
    void theStoredHashesNeverChange() {
        assertThat(terms("{\"cloudEvent\": {\"id\": \"1\", \"source\": \"/shop\"}}"))
                .containsExactly(-51162313);
        assertThat(terms("{\"sourceComponentId\": {\"location\": \"server1\"}}"))
                .containsExactly(1911111322);
        assertThat(terms("{\"data\": {\"größe\": \"😀\"}}")).containsExactly(123438316);
        assertThat(terms("{\"data\": {\"n\": [2.5, \" 2.50\", 25e-1]}}")).containsExactly(441659245);
        assertThat(terms("{\"data\": {\"n\": [0, \"-0\"]}}")).containsExactly(-1149914523);
        assertThat(terms("{\"data\": {\"a\": {\"b\": true, \"c\": null}}}"))
                .containsExactly(-2038147772, 228883762, 1535892225);
    }

    private static int[] terms(String json) {
        return Terms.of(CommonBaseEvent.fromJson(json));
    }

    private static boolean passes(Prefilter filter, CommonBaseEvent event) {
        if (filter instanceof Prefilter.And and) {
            return and.parts().stream().allMatch(part -> passes(part, event));
        }
        if (filter instanceof Prefilter.Or or) {
            return or.parts().stream().anyMatch(part -> passes(part, event));
        }
        if (filter instanceof Prefilter.TimeRange range) {
            return (range.from() == null || !event.getCreationTime().isBefore(range.from()))
                    && (range.to() == null || !event.getCreationTime().isAfter(range.to()));
        }
        if (filter instanceof Prefilter.SeverityRange range) {
            Integer severity = event.getSeverity();
            return severity != null && severity >= range.from() && severity <= range.to();
        }
        if (filter instanceof Prefilter.ExtensionName name) {
            return name.name().equals(event.getExtensionName());
        }
        if (filter instanceof Prefilter.Id id) {
            return id.id().equals(event.getGlobalInstanceId());
        }
        return Arrays.binarySearch(Terms.of(event), ((Prefilter.HasTerm) filter).hash()) >= 0;
    }
}
