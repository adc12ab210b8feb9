package org.belfry.service.delivery.logfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.service.delivery.sender.Fixtures.AWKWARD;
import static org.belfry.service.delivery.sender.Fixtures.created;
import static org.belfry.service.delivery.sender.Fixtures.json;
import static org.belfry.service.delivery.sender.Fixtures.removed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.belfry.internal.event.Json;
import org.belfry.service.delivery.sender.Fixtures;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.TargetFields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditLogTest {
    @TempDir
    Path directory;

    @Test
    void aLineSaysWhatHappenedWithoutTheEventsContent() throws IOException {
        log("a.log", false).send(created("private"), LeaseCheck.NONE);
        assertThat(lines("a.log")).map(Json::parse).containsExactly(json("""
                {"time": "2026-01-31T09:00:00Z", "owner": "default", "subscription": "audit", "id": "k-7",
                 "type": "CREATE", "group": "alarms", "globalInstanceId": "e1", "revision": 1,
                 "order": "0000000000000007", "extensionName": "DiskFull", "severity": 50, "requestId": "req-1"}"""));
    }

    @Test
    void aVerboseLineHasBothStatesAndStaysOneLine() throws IOException {
        AuditLog log = log("a.log", true);
        log.send(created(AWKWARD + "\u2028"), LeaseCheck.NONE);
        log.send(removed(), LeaseCheck.NONE);
        String[] lines = Files.readString(directory.resolve("a.log")).split("\\R");
        assertThat(lines).hasSize(2);
        assertThat(Json.parse(lines[0]).at("/new/msg").asText()).isEqualTo(AWKWARD + "\u2028");
        assertThat(Json.parse(lines[1]).at("/old/msg").asText()).isEqualTo("old");
        assertThat(Json.parse(lines[1]).get("new").isNull()).isTrue();
    }

    @Test
    void rotationKeepsWholeLinesAndTheNewestFiles() throws IOException {
        LogDirectory files = new LogDirectory(directory, 8, 2);
        for (int line = 100; line < 107; line++) {
            files.append("a.log", Integer.toString(line), LeaseCheck.NONE);
        }
        assertThat(lines("a.log")).containsExactly("106");
        assertThat(lines("a.log.1")).containsExactly("104", "105");
        assertThat(lines("a.log.2")).containsExactly("102", "103");
        assertThat(directory.resolve("a.log.3")).doesNotExist();
    }

    @Test
    void aLineThatACrashCutShortDoesNotSpoilTheNext() throws IOException {
        Files.writeString(directory.resolve("a.log"), "{\"cut");
        new LogDirectory(directory, 1000, 2).append("a.log", "{}", LeaseCheck.NONE);
        assertThat(lines("a.log")).containsExactly("{\"cut", "{}");
    }

    @Test
    void noLineIsWrittenWithoutTheLease() {
        assertThat(log("a.log", false).send(created("m"), Fixtures.LOST_LEASE).delivered())
                .isFalse();
        assertThat(directory.resolve("a.log")).isEmptyFile();
    }

    @Test
    void aLinkOutOfTheDirectoryIsNotFollowed(@TempDir Path elsewhere) throws IOException {
        Files.createSymbolicLink(directory.resolve("a.log"), Files.createFile(elsewhere.resolve("other")));
        assertThat(log("a.log", false).send(created("m"), LeaseCheck.NONE).error())
                .startsWith("The audit log cannot be written");
        assertThat(elsewhere.resolve("other")).isEmptyFile();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../a.log", "/a.log", "a/b.log", "..", "a.log.1"})
    void aFileIsAPlainName(String file) {
        assertThatThrownBy(() -> log(file, false)).hasMessageStartingWith("target.file must be a plain name");
    }

    private AuditLog log(String file, boolean verbose) {
        TargetFields target = TargetFields.ofTarget(json("{`file`: `%s`, `verbose`: %s}", file, verbose));
        return new AuditLog(target, new LogDirectory(directory, 1 << 20, 2), "default", "audit");
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(directory.resolve(file));
    }
}
