package org.belfry.internal.selector;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Json;
import org.junit.jupiter.api.Test;

class SelectorIndexTest {
    /** Small indexes matter too: only they leave the scan of the JSON text without a path that needs the tree. */
    @Test
    void agreesWithPlainEvaluationOnRandomSelectors() {
        int matches = 0;
        for (int seed = 0; seed < Integer.getInteger("selector.rounds", 1) * 300; seed++) {
            RandomSelectors source = new RandomSelectors(seed, true);
            List<Selector> selectors = Stream.generate(() -> RandomSelectors.valid(() -> source.indexable(3)))
                    .limit(seed % 50 == 0 ? 1_000 : 1 + seed % 7)
                    .toList();
            matches += assertAgreement(selectors, RandomTestEvents.of(seed, 30));
        }
        assertThat(matches).isGreaterThan(20_000);
    }

    @Test
    void agreesWhenASelectorHasTooManyAlternativesToSpellOut() {
        String factor = "(data/a = 1 or data/a = 'a' or data/b = 2 or @severity > %s or starts-with(@msg, 'a'))";
        List<Selector> selectors = IntStream.range(1, 40)
                .mapToObj(n -> IntStream.range(0, n).mapToObj(factor::formatted).collect(joining(" and ")))
                .map(Selector::parse)
                .toList();
        assertThat(assertAgreement(selectors, RandomTestEvents.of(1, 100))).isPositive();
    }

    @Test
    void agreesOnManyPathsManyValuesAndCollidingHashes() {
        List<Selector> selectors = IntStream.range(0, 40)
                .boxed()
                .flatMap(i -> Stream.of(
                                "data/k%s = 'Aa'",
                                "data/k%s = 'BB'", "data/n = %s", "data/n = '%s'", "data/n[starts-with(., '%s')]")
                        .map(mapping -> mapping.formatted(i)))
                .map(Selector::parse)
                .toList();
        List<CommonBaseEvent> events = IntStream.range(0, 50)
                .mapToObj(i ->
                        Map.of("k" + i, "Aa", "n", IntStream.range(i, 2 * i).toArray()))
                .map(data -> CommonBaseEvent.builder().data(data).build())
                .toList();
        assertThat(assertAgreement(selectors, events)).isGreaterThan(500);
    }

    @Test
    void readsJsonWithWhiteSpaceAndWithBracketsInsideStrings() {
        SelectorIndex<String> index = SelectorIndex.of(Map.of("hit", Selector.parse("data/b/c = 100 and @msg = '\\'")));
        String json = """
                {"msg": "\\\\", "data": {"a": {"x": "}]\\"{"}, "": 1, "b\\"": 2, "b": [[], [{"c": 1e2}]]}}""";
        assertThat(index.matching(json)).containsExactly("hit");
        assertThat(index.matching(Json.parse(json).toPrettyString())).containsExactly("hit");
    }

    @Test
    void anEmptyIndexMatchesNothing() {
        assertThat(SelectorIndex.of(Map.of()).matching("{\"msg\":\"a\"}")).isEmpty();
    }

    private static int assertAgreement(List<Selector> selectors, List<CommonBaseEvent> events) {
        Map<Selector, Selector> entries = new LinkedHashMap<>();
        selectors.forEach(selector -> entries.put(selector, selector));
        SelectorIndex<Selector> index = SelectorIndex.of(entries);
        int matches = 0;
        for (CommonBaseEvent event : events) {
            List<Selector> expected =
                    entries.keySet().stream().filter(s -> s.matches(event)).toList();
            assertThat(index.matching(event)).as("parsed: %s", event).isEqualTo(expected);
            assertThat(index.matching(event.toJson())).as("text: %s", event).isEqualTo(expected);
            matches += expected.size();
        }
        return matches;
    }
}
