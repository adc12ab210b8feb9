package org.belfry.acceptance.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Programs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** What can be checked of the Ansible role without a host. */
class AnsibleRoleTest {
    @Test
    @Tag("slow")
    void passesTheStrictestProfileOfAnsibleLint() {
        Path lint = Programs.require("ansible-lint", "ansible-lint");
        ProcessBuilder command = Child.command(lint, "--offline", "--strict", "--profile=production", "--project-dir=.")
                .directory(Playbooks.DIRECTORY.toFile());

        assertThat(Child.run(Playbooks.isolated(command, Checkout.scratch("ansible-lint"))))
                .contains("0 failure(s), 0 warning(s)");
    }

    @Test
    void everyVariableIsDescribedWithItsRealDefault() throws IOException {
        Map<Object, Object> documented = new HashMap<>();
        map(read("meta/argument_specs.yml"), "argument_specs", "main", "options")
                .forEach((name, option) -> {
                    assertThat(map(option).get("description")).as("%s", name).isNotNull();
                    documented.put(name, map(option).get("default"));
                });

        assertThat(documented).isEqualTo(read("defaults/main.yml"));
    }

    private static Object read(String file) throws IOException {
        return new Load(LoadSettings.builder().build())
                .loadFromString(Files.readString(Playbooks.DIRECTORY.resolve("roles/belfry/" + file)));
    }

    private static Map<?, ?> map(Object root, String... path) {
        Map<?, ?> map = (Map<?, ?>) root;
        for (String key : path) {
            map = (Map<?, ?>) map.get(key);
        }
        return map;
    }
}
