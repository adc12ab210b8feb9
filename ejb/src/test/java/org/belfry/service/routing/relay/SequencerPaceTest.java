package org.belfry.service.routing.relay;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SequencerPaceTest {
    private static final long HALF_SECOND = 500_000_000;

    private final SequencerPace pace = new SequencerPace();

    @Test
    void onlyAnOwnerThatIsBusyNowWaitsLonger() {
        pace.observe("busy", 1_000_000, 0);
        pace.observe("steady", 0, 0);
        assertThat(pace.of("busy")).isEqualTo(SequencerPace.QUIET);

        pace.observe("busy", 1_000_500, HALF_SECOND);
        pace.observe("steady", 100, HALF_SECOND);
        assertThat(pace.of("busy")).isEqualTo(SequencerPace.BUSY);
        assertThat(pace.of("steady")).isEqualTo(SequencerPace.QUIET);

        pace.observe("busy", 1_000_510, 2 * HALF_SECOND);
        assertThat(pace.of("busy")).isEqualTo(SequencerPace.QUIET);
    }
}
