package org.belfry.internal.selector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.selector.Explanation.Operand;
import org.belfry.internal.selector.Explanation.Term;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    private static final CommonBaseEvent EVENT = CommonBaseEvent.fromJson("""
            {"severity": 20, "msg": "one\\ntwo",
             "extendedDataElements": [{"name": "m", "values": ["99"]}, {"name": "n", "values": ["3"]}],
             "data": {"many": [1, 2, 3, 4, 5, 6, 7], "long": "%s"}}""".formatted("x".repeat(300)));

    @Test
    void namesEachFailedTermWithItsColumnAndWhatItSaw() {
        assertThat(explain("CommonBaseEvent[@msg and @severity > 30 and @priority = 1]")
                        .failed())
                .containsExactly(
                        new Term("@severity > 30", 26, List.of(new Operand("@severity", List.of("20"), 1))),
                        new Term("@priority = 1", 45, List.of(new Operand("@priority", List.of(), 0))));
    }

    @Test
    void blamesTheElementThatWasMeant() {
        assertThat(explain("extendedDataElements[@name = 'n' and @values > 10]").reason())
                .isEqualTo("@values > 10 is false: @values is '3'");
        assertThat(explain("extendedDataElements[@name = 'o']/values > 10").reason())
                .isEqualTo("@name = 'o' is false: @name is 'm', 'n'");
    }

    @Test
    void looksThroughNegation() {
        assertThat(explain("not(@severity < 30)").reason())
                .isEqualTo("not(@severity < 30) is false: @severity is '20'");
    }

    @Test
    void staysShortAndOnOneLine() {
        assertThat(explain("data/many = 8").reason()).endsWith("'4', '5' and 2 more");
        assertThat(explain("data/long = 8").reason()).endsWith(" '" + "x".repeat(200) + "...'");
        assertThat(explain("@msg = 8").reason()).endsWith("'one two'");
    }

    @Test
    void agreesWithMatchingAndBlamesATermOfTheSelectorForEveryMiss() {
        RandomSelectors source = new RandomSelectors(5, true);
        for (CommonBaseEvent event : RandomTestEvents.of(5, 3_000)) {
            Selector selector = RandomSelectors.valid(() -> source.indexable(3));
            Explanation explanation = selector.explain(event);
            assertThat(explanation.matches()).as("%s", selector).isEqualTo(selector.matches(event));
            assertThat(explanation.failed().isEmpty()).as("%s", selector).isEqualTo(explanation.matches());
            assertThat(explanation.failed())
                    .allMatch(term -> selector.text().startsWith(term.term(), term.column() - 1));
        }
    }

    private static Explanation explain(String selector) {
        return Selector.parse(selector).explain(EVENT);
    }
}
