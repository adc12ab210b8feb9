package org.belfry.acceptance.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Unchecked;

/** Runs the playbooks on some hosts. Each run prints all that Ansible can print, and fails if a secret is in that. */
final class Playbooks {
    static final Path DIRECTORY = Checkout.ROOT.resolve("src/deploy/ansible");

    /** Each secret of the tests has this in it. */
    static final String SECRET = "-secret";

    private static final Pattern SECRETS = Pattern.compile(".*(" + SECRET + "\\b|PRIVATE KEY|belfry_[0-9a-f]{64}).*");

    /** Without compression, which is slow for the archive. /run is the control machine's own. */
    private static final Map<String, String> SSH = Map.of(
            "ANSIBLE_SSH_ARGS", "-F /dev/null -o ControlMaster=auto -o ControlPersist=10m",
            "ANSIBLE_SSH_COMMON_ARGS", "-o StrictHostKeyChecking=accept-new -o UserKnownHostsFile=/run/known_hosts",
            "ANSIBLE_SSH_CONTROL_PATH_DIR", "/run/ssh-control",
            "ANSIBLE_PIPELINING", "true",
            "ANSIBLE_TIMEOUT", "60");

    /** The messages of the tasks that failed, and each host's number of changes. */
    record Result(int exitCode, Path log, String output) {
        /** Checks that the playbook succeeded, and counts its changes. */
        int changes() {
            assertThat(exitCode).as("%s%n%s", log, failures()).isZero();
            return Pattern.compile("ok=\\d+ +changed=(\\d+)")
                    .matcher(output)
                    .results()
                    .map(recap -> Integer.parseInt(recap.group(1)))
                    .reduce(Integer::sum)
                    .orElseThrow();
        }

        void failedWith(String... messages) {
            assertThat(exitCode).as(log.toString()).isNotZero();
            assertThat(failures()).as(log.toString()).contains(messages);
        }

        private String failures() {
            return String.join(
                    "\n",
                    Pattern.compile("(?ms)^(fatal|failed|ERROR).*?^(}|$)")
                            .matcher(output)
                            .results()
                            .map(failure -> failure.group())
                            .toList());
        }
    }

    private final Hosts hosts;
    private final Map<String, Object> variables = new HashMap<>();
    private int runs;

    Playbooks(Hosts hosts) {
        this.hosts = hosts;
        set(
                "belfry_archive",
                Checkout.ROOT.resolve("src/archive/target/belfry-1.1.0.tar.gz").toString());
        set("belfry_heap_mb", 512);
        set("ansible_user", "deployer");
        set("ansible_python_interpreter", "/usr/bin/python3");
        set("ansible_ssh_private_key_file", hosts.directory().resolve("ssh-key").toString());
    }

    /** Ansible keeps its own files in the given directory, and reads none of the user's settings. */
    static ProcessBuilder isolated(ProcessBuilder command, Path home) {
        Map<String, String> environment = command.environment();
        environment.keySet().removeIf(name -> name.startsWith("ANSIBLE_") || name.startsWith("XDG_"));
        environment.putAll(Map.of("HOME", home.toString(), "LANG", "C.UTF-8", "NO_COLOR", "1"));
        return command;
    }

    /** Sets a variable of the inventory. */
    Playbooks set(String name, Object value) {
        variables.put(name, value);
        return this;
    }

    Result run(String playbook, String... options) {
        return run(playbook, Map.of(), options);
    }

    /** With other values of some variables, for this run only. */
    Result run(String playbook, Map<String, ?> others, String... options) {
        return Unchecked.get(() -> {
            Path log = hosts.directory().resolve(++runs + "-" + playbook + ".log");
            List<Object> words =
                    List.of("ansible-playbook", "-vvv", "--diff", "-i", inventory(others), DIRECTORY.resolve(playbook));
            ProcessBuilder command = isolated(
                    hosts.control(
                            Stream.concat(words.stream(), Stream.of(options)).toArray()),
                    hosts.directory());
            command.environment().putAll(SSH);
            int exitCode = command.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start()
                    .waitFor();
            String output = Files.readString(log);
            assertThat(output.lines().filter(SECRETS.asMatchPredicate()))
                    .as(log.toString())
                    .isEmpty();
            return new Result(exitCode, log, output);
        });
    }

    private Path inventory(Map<String, ?> others) throws IOException {
        Map<String, Object> all = new HashMap<>(variables);
        all.putAll(others);
        Map<String, Object> members = new LinkedHashMap<>();
        hosts.addresses().forEach((host, address) -> members.put(host, Map.of("ansible_host", address)));
        Path file = hosts.directory().resolve("inventory.json");
        new ObjectMapper().writeValue(file.toFile(), Map.of("belfry", Map.of("hosts", members, "vars", all)));
        return file;
    }
}
