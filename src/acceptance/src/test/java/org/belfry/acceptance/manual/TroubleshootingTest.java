package org.belfry.acceptance.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Checkout;
import org.junit.jupiter.api.Test;

class TroubleshootingTest {
    private static final List<String> MODULES =
            List.of("ejb", "web", "resource-adapter-config", "src/api", "src/cli", "src/host");

    /** A message stands in the first cell of a row. Three dots stand for a part that varies. */
    @Test
    void everyQuotedMessageIsInTheSource() throws IOException {
        String source = source();
        List<String> parts = Pattern.compile("(?m)^\\| `([^`]+)`")
                .matcher(Files.readString(Checkout.ROOT.resolve("docs/troubleshooting.md")))
                .results()
                .flatMap(message -> Stream.of(message.group(1).split("\\.\\.\\.")))
                .map(String::strip)
                .toList();

        assertThat(parts)
                .isNotEmpty()
                .filteredOn(part -> !source.contains(part))
                .isEmpty();
    }

    /** The product's Java, with the strings that continue on another line joined. */
    private static String source() throws IOException {
        StringBuilder source = new StringBuilder();
        for (String module : MODULES) {
            try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve(module).resolve("src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    source.append(Files.readString(file).replaceAll("\"\\s*\\+\\s*\"", ""));
                }
            }
        }
        return source.toString();
    }
}
