package org.belfry.acceptance.operating;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("launcher")
@Tag("slow")
class DemoTest {
    @Test
    void showsOneEventsLifeAndCleansUp() {
        ProcessBuilder demo = Child.command(Checkout.LAUNCHER, "demo");
        demo.environment().put("BELFRY_DB_URL", "not for the demo");

        String output = Finished.run(demo).success();

        assertThat(output)
                .containsPattern("CREATE (CE\\w+) severity 30: .*\n +UPDATE \\1 severity 50: .*\n +REMOVE \\1\n");
        String directory = output.lines().findFirst().orElseThrow().replaceFirst(".*? in ", "");
        assertThat(Path.of(directory)).isAbsolute().doesNotExist();
    }
}
