package org.belfry.internal.selector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.CommonBaseEvent;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs every row of the manual's tables of selectors on the manual's event. */
class ManualTest {
    @TestFactory
    List<DynamicTest> examples() throws IOException {
        String page = Files.readString(Path.of("../../docs/selectors.md"));
        int start = page.indexOf("```json") + "```json".length();
        CommonBaseEvent event = CommonBaseEvent.fromJson(page.substring(start, page.indexOf("```", start)));
        List<DynamicTest> tests = new ArrayList<>();
        for (String block : page.split("\\R\\R")) {
            if (block.startsWith("| Selector |")) {
                String column = cell(block, 2);
                block.lines()
                        .skip(2)
                        .forEach(row ->
                                tests.add(dynamicTest(row, () -> check(cell(row, 1), column, cell(row, 2), event))));
            }
        }
        assertThat(tests).hasSizeGreaterThan(30);
        return tests;
    }

    private static void check(String selector, String column, String expected, CommonBaseEvent event) {
        switch (column) {
            case "Matches" -> {
                assertThat(Selector.parse(selector).matches(event) ? "yes" : "no")
                        .isEqualTo(expected);
                assertThat(Selector.parse(selector).warnings()).isEmpty();
            }
            case "The warning says to write" ->
                assertThat(Selector.parse(selector).checked().warnings())
                        .singleElement()
                        .asString()
                        .contains("write " + expected);
            case "Explanation" ->
                assertThat(Selector.parse(selector).explain(event).reason()).isEqualTo(expected);
            default ->
                assertThatThrownBy(() -> Selector.parse(selector).checked())
                        .isInstanceOf(BelfryException.class)
                        .hasMessageContaining(expected);
        }
    }

    private static String cell(String row, int number) {
        return row.split("\\|")[number].replace("`", "").strip();
    }
}
