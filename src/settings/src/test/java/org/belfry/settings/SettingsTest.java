package org.belfry.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static final Path PAGE = Path.of("../../docs/settings.md");
    private static final String HEADER = "| Key | Default | Meaning |\n|---|---|---|\n";

    @Test
    void thePageListsExactlyWhatTheCodeDeclares() throws IOException {
        String page = Files.readString(PAGE);
        String expected = page.substring(0, page.indexOf(HEADER))
                + Settings.all().stream().map(SettingsTest::row).collect(Collectors.joining("", HEADER, ""));
        Files.writeString(Path.of("target/settings.md"), expected);

        assertThat(page)
                .as("to mend it: cp src/settings/target/settings.md docs/")
                .isEqualTo(expected);
    }

    @Test
    void everyDefaultIsAValidValue() {
        assertThat(Settings.all())
                .filteredOn(setting -> setting.fallback() != null)
                .allSatisfy(
                        setting -> assertThat(setting.parse(setting.fallback())).isNotNull());
    }

    @Test
    void noTwoKeysShareAnEnvironmentVariable() {
        assertThat(Settings.all())
                .extracting(
                        setting -> setting.key().replaceAll("[^A-Za-z0-9]", "_").toUpperCase(Locale.ROOT))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "30s,PT30S",
        "500ms,PT0.5S",
        "5m,PT5M",
        "5 min,PT5M",
        "1h30m,PT90M",
        "7D,P7D",
        "2w,P14D",
        "P2W,P14D",
        "PT1M,PT1M"
    })
    void aDurationHasUnitsOrIsInIso8601(String text, Duration duration) {
        assertThat(Values.duration(text)).isEqualTo(duration);
    }

    @ParameterizedTest
    @CsvSource({"4096,4096", "9B,9", "2k,2048", "2 kB,2048", "512m,536870912", "1Mi,1048576", "4GiB,4294967296"})
    void everyUnitOfSizeIsAPowerOf1024(String text, long bytes) {
        assertThat(Values.size(text)).isEqualTo(bytes);
    }

    private static String row(Setting<?> setting) {
        String fallback = setting.fallback() == null ? "" : "`" + setting.fallback() + "`";
        return "| `%s` | %s | %s%s |\n"
                .formatted(setting.key(), fallback, setting.description(), setting.secret() ? " *Secret.*" : "");
    }
}
