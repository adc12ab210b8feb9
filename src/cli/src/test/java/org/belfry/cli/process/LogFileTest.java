package org.belfry.cli.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFileTest {
    @Test
    void keepsTheNewestLinesInFiveFiles(@TempDir Path logs) throws IOException {
        LogFile log = new LogFile(logs.resolve("a.log"), "10\n11\n".length(), Assertions::fail);

        IntStream.rangeClosed(10, 30).mapToObj(String::valueOf).forEach(log);

        assertThat(logs.toFile().list()).hasSize(5);
        assertThat(logs.resolve("a.log")).hasContent("30");
        assertThat(logs.resolve("a.log.1")).hasContent("28\n29");
        assertThat(logs.resolve("a.log.4")).hasContent("22\n23");
    }
}
