package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.belfry.service.delivery.PortCrashes;
import org.junit.jupiter.api.Test;

class PortCrashesTest extends OnCore {
    @Test
    void aCountIsKeptForOneMessageOfOnePortUntilItIsZero() {
        PortCrashes crashes = new PortCrashes(node.database);
        node.subscribe("other", "@severity >= 10");
        crashes.record(owner, "severe", 7, 1);
        crashes.record(owner, "severe", 7, 2);
        crashes.record(owner, "deleted", 7, 5);

        assertThat(crashes.of(owner, "severe", 7)).isEqualTo(2);
        assertThat(List.of(
                        crashes.of(owner, "severe", 8), crashes.of(owner, "other", 7), crashes.of(owner, "deleted", 7)))
                .containsOnly(0);

        crashes.record(owner, "severe", 7, 0);
        assertThat(crashes.of(owner, "severe", 7)).isZero();
    }
}
