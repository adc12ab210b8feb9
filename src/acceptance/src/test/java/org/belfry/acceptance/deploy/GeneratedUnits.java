package org.belfry.acceptance.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Waiting;

/** The services that Quadlet generates. In systemd's place, this runs their commands in the order that they ask for. */
final class GeneratedUnits {
    private static final Pattern WORD = Pattern.compile("\\S+");
    private static final Pattern ESCAPE = Pattern.compile("\\\\x(\\p{XDigit}{2})|\\\\(.)|\"");

    private final Podman podman;
    private final Path directory;
    private final Set<String> started = new HashSet<>();

    GeneratedUnits(Podman podman, Path generator, Path sources, Path directory) {
        this.podman = podman;
        this.directory = directory;
        ProcessBuilder generate = Child.command(generator, "-no-kmsg-log", directory);
        generate.environment().put("QUADLET_UNIT_DIRS", sources.toString());
        generate.environment().put("PODMAN", "podman");
        assertThat(Child.run(generate).lines()).allMatch(line -> line.contains("not a fully qualified image name"));
    }

    /** Starts what a boot would. */
    void boot() throws IOException {
        try (Stream<Path> wanted = Files.list(directory.resolve("default.target.wants"))) {
            for (Path unit : wanted.toList()) {
                start(unit.getFileName().toString());
            }
        }
    }

    private void start(String unit) throws IOException {
        if (unit.endsWith(".target") || !started.add(unit)) {
            return;
        }
        for (String needed : words(unit, "Requires|Wants")) {
            start(needed);
        }
        List<String> before = words(unit, "ExecStartPre");
        if (!before.isEmpty()) {
            Child.run(podman.onHost(before.toArray()));
        }
        List<String> command = words(unit, "ExecStart");
        // These two options need systemd.
        Child.run(podman.onHost(command.stream()
                .filter(word -> !word.matches("--cgroups=split|--sdnotify=.*"))
                .toArray()));
        if (command.contains("--sdnotify=healthy")) {
            String container = command.get(command.indexOf("--name") + 1);
            Waiting.eventually(() -> podman.run("healthcheck", "run", container));
        }
    }

    void stop(String unit) throws IOException {
        Child.run(podman.onHost(words(unit, "ExecStop").toArray()));
    }

    /** Quadlet writes a space within a word as an escape. */
    private List<String> words(String unit, String keys) throws IOException {
        String instance = unit.replaceAll(".*@|\\.service", "");
        return Files.readAllLines(directory.resolve(unit)).stream()
                .filter(line -> line.matches("(" + keys + ")=.*"))
                .flatMap(line ->
                        WORD.matcher(line.substring(line.indexOf('=') + 1)).results())
                .map(word ->
                        ESCAPE.matcher(word.group().replace("%i", instance)).replaceAll(GeneratedUnits::unescape))
                .toList();
    }

    private static String unescape(MatchResult escape) {
        String text =
                escape.group(1) == null ? escape.group(2) : Character.toString(Integer.parseInt(escape.group(1), 16));
        return text == null ? "" : Matcher.quoteReplacement(text);
    }
}
