package org.belfry.acceptance.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Child;

/** What must hold for the two nodes, their database and their broker, whichever files started them. */
record TwoNodes(Podman podman, Path secrets, String node1, String node2, String database, String broker) {
    /** Logs in over STOMP, sends one frame, and prints the first frame that answers it. */
    private static final String STOMP = """
            exec 3<>/dev/tcp/broker/61616
            printf 'CONNECT\\naccept-version:1.2\\nlogin:consumer\\npasscode:%%s\\n\\n\\0' '%s' >&3
            read -r -t 60 -d '' frame <&3
            [[ $frame = CONNECTED* ]] && printf '%s\\n\\n\\0' >&3 && read -r -t 60 -d '' frame <&3
            echo "$frame"
            """;

    void check() throws IOException {
        for (String node : List.of(node1, node2)) {
            podman.awaitLog(node, "Belfry is ready at");
            podman.run("healthcheck", "run", node);
            ContainersTest.assertConfined(podman, node);
        }
        startClient("publisher", "belfry-api");
        startClient("consumer", "belfry-broker");
        anEventReachesAConsumer();
        onlyTheListedPathsAreOpen();
        onlyTheNodesHavePublishedPorts();
        noContainerShowsASecret();
    }

    private void startClient(String name, String network) {
        podman.run(
                "run",
                "--detach",
                "--name",
                name,
                "--network",
                network,
                "--read-only",
                "--no-healthcheck",
                "--volume",
                secrets.resolve("admin-token") + ":/run/secrets/token:ro",
                "--env",
                "BELFRY_TOKEN_FILE=/run/secrets/token",
                "--entrypoint",
                "sleep",
                "belfry",
                "infinity");
    }

    private void anEventReachesAConsumer() throws IOException {
        podman.bash("consumer", "belfry subscriptions put alarms --group all --listener-port --url http://node2:8080");
        podman.bash("publisher", "echo '{\"msg\": \"The disk is full\"}' | belfry publish - --url http://node1:8080");

        String password = Files.readString(secrets.resolve("consumer-password"));
        String subscribe = "SUBSCRIBE\\nid:1\\ndestination:belfry.default.port.alarms";
        assertThat(stomp(password, subscribe)).startsWith("MESSAGE").contains("CREATE", "The disk is full");
        assertThat(stomp("wrong", subscribe)).startsWith("ERROR");
        assertThat(stomp(password, "SEND\\nreceipt:1\\ndestination:belfry.default.port.alarms"))
                .startsWith("ERROR")
                .contains("Error sending");
    }

    private String stomp(String password, String frame) {
        return podman.bash("consumer", STOMP.formatted(password, frame));
    }

    /** By address, since a name that does not resolve would hide an open path. Each target is open to someone. */
    private void onlyTheListedPathsAreOpen() {
        Map<String, String> targets = Map.of(
                "database", address(database, "database") + "/5432",
                "broker", address(broker, "broker") + "/61616",
                "node-on-api", address(node1, "api") + "/8080",
                "node-on-broker", address(node1, "broker") + "/8080",
                "node-on-database", address(node1, "database") + "/8080");
        String probes = targets.entrySet().stream()
                .map(target -> "timeout 5 bash -c ': </dev/tcp/%s' 2>/dev/null && echo %s &\n"
                        .formatted(target.getValue(), target.getKey()))
                .collect(Collectors.joining(
                        "", "", "grep -qP '^\\S+\\t0{8}\\t' /proc/net/route && echo default-route; wait"));

        assertThat(podman.bash(node2, probes).lines())
                .containsExactlyInAnyOrder(
                        "database", "broker", "node-on-api", "node-on-broker", "node-on-database", "default-route");
        assertThat(podman.bash("publisher", probes).lines()).containsExactlyInAnyOrder("node-on-api", "default-route");
        assertThat(podman.bash("consumer", probes).lines()).containsExactlyInAnyOrder("broker", "node-on-broker");
        assertThat(podman.bash(broker, probes).lines()).containsExactlyInAnyOrder("broker", "node-on-broker");
        assertThat(podman.bash(database, probes).lines()).containsExactlyInAnyOrder("database", "node-on-database");
    }

    private String address(String container, String network) {
        String address =
                podman.inspect(container, "{{(index .NetworkSettings.Networks \"belfry-" + network + "\").IPAddress}}");
        assertThat(address).matches("[\\d.]+");
        return address;
    }

    private void onlyTheNodesHavePublishedPorts() {
        assertThat(Stream.of(node1, node2, database, broker).map(container -> podman.run("port", container)))
                .containsExactly("8080/tcp -> 127.0.0.1:8081", "8080/tcp -> 127.0.0.1:8082", "", "");
        for (int port : List.of(8081, 8082)) {
            String request = "exec 3<>/dev/tcp/127.0.0.1/" + port
                    + "; printf 'GET /health/ready HTTP/1.1\\r\\nHost: belfry\\r\\n\\r\\n' >&3; head -n 1 <&3";
            assertThat(Child.run(podman.onHost("timeout", 60, "bash", "-c", request)))
                    .startsWith("HTTP/1.1 200");
        }
    }

    private void noContainerShowsASecret() throws IOException {
        String shown = Stream.of(node1, node2, database, broker)
                .map(container -> podman.run("container", "inspect", container) + podman.run("logs", container))
                .collect(Collectors.joining());
        try (Stream<Path> files = Files.list(secrets)) {
            assertThat(files.toList())
                    .hasSize(5)
                    .allSatisfy(file -> assertThat(shown).doesNotContain(Files.readString(file)));
        }
    }
}
