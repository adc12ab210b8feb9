package org.belfry.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeArgumentTest {
    private final Clock clock = Clock.fixed(Instant.parse("2030-01-31T12:00:00Z"), ZoneOffset.UTC);

    @ParameterizedTest
    @CsvSource({
        "30d,                       -1, 2030-01-01T12:00:00Z",
        "90m,                        1, 2030-01-31T13:30:00Z",
        "PT1H,                      -1, 2030-01-31T11:00:00Z",
        "2029-05-06,                 1, 2029-05-06T00:00:00Z",
        "2029-05-06T07:00:00+02:00, -1, 2029-05-06T05:00:00Z"
    })
    void readsTimesDatesAndDistances(String text, int direction, Instant meant) {
        assertThat(TimeArgument.parse(text, direction, clock)).isEqualTo(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"30", "2029-05-06T07:00:00", "999999999999999d"})
    void refusesWhatNamesNoOneTime(String text) {
        assertThatThrownBy(() -> TimeArgument.parse(text, -1, clock))
                .hasMessageContaining("'" + text + "' is not a time");
    }
}
