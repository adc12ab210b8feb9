package org.belfry.service.delivery.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.belfry.service.delivery.sender.Fixtures.AWKWARD;
import static org.belfry.service.delivery.sender.Fixtures.created;
import static org.belfry.service.delivery.sender.Fixtures.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.belfry.internal.event.Json;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.Fixtures;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.SenderThreads;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellHookTest {
    private static final String WITH_CHILDREN = "(sleep 60 & echo $! > orphan); sleep 60 & echo $! > child; wait";

    private final SenderThreads senderThreads = new SenderThreads();

    @TempDir
    Path directory;

    @AfterEach
    void stop() {
        senderThreads.stop();
    }

    @Test
    void theNotificationIsOnStandardInput() throws IOException {
        AttemptOutcome outcome = open("cat", "{}").send(created(AWKWARD), LeaseCheck.NONE);
        assertThat(Json.parse(outcome.output())).isEqualTo(created(AWKWARD).notification());
        assertThat(outcome.exitCode()).isZero();
    }

    @Test
    void noScriptStartsWithoutTheLease() throws IOException {
        assertThat(open("touch ran", "{}")
                        .send(created("m"), Fixtures.LOST_LEASE)
                        .error())
                .isEqualTo("lease lost");
        assertThat(directory.resolve("ran")).doesNotExist();
    }

    @Test
    void argumentsPassThroughNoShell() throws IOException {
        String text = "a b; $(touch made) `touch made` * \"";
        AttemptOutcome outcome = open("printf '[%s]' \"$@\"", "{`args`: [`{{event.msg}}`, ``, `-x`]}")
                .send(created(text), LeaseCheck.NONE);
        assertThat(outcome.output()).isEqualTo("[" + text + "][][-x]");
        assertThat(directory.resolve("made")).doesNotExist();
    }

    @Test
    void theEnvironmentIsClean() throws IOException {
        assertThat(open("env", "{}")
                        .send(created("m"), LeaseCheck.NONE)
                        .output()
                        .lines()
                        .map(line -> line.split("=")[0]))
                .contains("REQUEST_ID", "TRACEPARENT", "TRACESTATE")
                .isSubsetOf("PATH", "LANG", "REQUEST_ID", "TRACEPARENT", "TRACESTATE", "PWD", "SHLVL", "_");
    }

    @Test
    void aScriptNeedNotReadItsInput() throws IOException {
        assertThat(open("exit 0", "{}")
                        .send(created("x".repeat(200_000)), LeaseCheck.NONE)
                        .delivered())
                .isTrue();
    }

    @Test
    void aFailureHasItsExitCodeAndTheStartOfBothStreams() throws IOException {
        AttemptOutcome outcome =
                open("head -c 5000000 /dev/zero; echo broken >&2; exit 3", "{}").send(created("m"), LeaseCheck.NONE);
        assertThat(outcome.error()).isEqualTo("The script exited with 3");
        assertThat(outcome.exitCode()).isEqualTo(3);
        assertThat(outcome.output()).isEqualTo("\0".repeat(AttemptOutcome.OUTPUT_LIMIT) + "[...]broken\n");
    }

    @Test
    void theTimeoutEndsTheScriptsChildren() throws IOException {
        AttemptOutcome outcome = open(WITH_CHILDREN, "{`timeout`: `PT1S`}").send(created("m"), LeaseCheck.NONE);
        assertThat(outcome.error()).isEqualTo("The script was ended at its timeout of PT1S");
        await().until(() -> hasEnded("child") && hasEnded("orphan"));
    }

    @Test
    void closingEndsARunningScript() throws IOException {
        Sender sender = open(WITH_CHILDREN, "{}");
        var sent = CompletableFuture.supplyAsync(() -> sender.send(created("m"), LeaseCheck.NONE), senderThreads);
        await().until(() -> Files.exists(directory.resolve("child")));
        sender.close();
        assertThat(sent.join().delivered()).isFalse();
        await().until(() -> hasEnded("orphan"));
    }

    @Test
    void onlyExecutablesWithPlainNamesInTheDirectoryRun(@TempDir Path elsewhere) throws IOException {
        write(directory.resolve("good_one-2"), "true");
        write(directory.resolve("dotted.sh"), "true");
        Files.writeString(directory.resolve("plain"), "true");
        Files.createSymbolicLink(directory.resolve("link"), write(elsewhere.resolve("outside"), "true"));
        Scripts scripts = new Scripts(directory);
        assertThat(scripts.list())
                .isEqualTo(Map.of(true, List.of("good_one-2"), false, List.of("dotted.sh", "link", "plain")));

        ShellHookType type = new ShellHookType(scripts, senderThreads);
        for (Object name :
                List.of("plain", "link", "../" + elsewhere.getFileName() + "/outside", elsewhere + "/outside")) {
            assertThatThrownBy(() -> type.accept(json("{`script`: `%s`}", name), null))
                    .hasMessageStartingWith("There is no script");
        }
    }

    @Test
    void withoutADirectoryShellHooksAreOff() {
        assertThatThrownBy(
                        () -> new ShellHookType(new Scripts(null), senderThreads).accept(json("{`script`: `a`}"), null))
                .hasMessage("Shell hooks are off, because belfry.shellhook.dir is unset");
    }

    /** A zombie, which no one may be there to reap in a container, has no command. */
    private boolean hasEnded(String pidFile) throws IOException {
        long pid = Long.parseLong(Files.readString(directory.resolve(pidFile)).strip());
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .isEmpty();
    }

    private Sender open(String script, String fields) throws IOException {
        write(directory.resolve("hook"), script);
        ShellHookType type = new ShellHookType(new Scripts(directory), senderThreads);
        ObjectNode target = json(fields).put("script", "hook");
        return type.open("default", "hook", type.accept(target, null));
    }

    private static Path write(Path file, String script) throws IOException {
        Files.writeString(file, "#!/bin/sh\n" + script + "\n");
        return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }
}
