package org.belfry.acceptance.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Page;
import org.junit.jupiter.api.Test;

class ReadmeTest extends OnSharedServer {
    private static final Path README = Checkout.ROOT.resolve("README.md");

    @Test
    void theTourTakesAnEventThroughItsLife() throws IOException {
        String tour = find("(?s)```sh\n(api=.*?)```", Files.readString(README)).get(0);

        assertThat(find("\"type\":\"(\\w+)\"", Page.run(owner, tour))).containsExactly("CREATE", "UPDATE", "REMOVE");
    }

    @Test
    void theConsumerIsBoundAsTheExampleIs() throws IOException {
        String example = Files.readString(
                Checkout.ROOT.resolve("src/examples/src/main/java/org/belfry/example/AlarmConsumer.java"));

        assertThat(example)
                .contains(
                        find("(@Activation.*\"\\)|@Inject|NotificationHelper .*|for \\(.*)", Files.readString(README)));
    }

    private static List<String> find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
