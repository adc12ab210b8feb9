package org.belfry.bench.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ActiveMQClient;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.api.core.client.ServerLocator;
import org.belfry.bench.measure.Contestant;
import org.belfry.bench.measure.WallClockTimer;
import org.belfry.bench.probe.LocalBaseline;
import org.belfry.bench.probe.XaBaseline;

/** {@code belfry serve} with its default durability in a fresh directory. */
public final class BenchServer implements AutoCloseable {
    private final ServerProcess launcher;
    private final Http api;
    private final Http probe;
    private final Load load = new Load();

    private BenchServer(ServerProcess launcher) {
        this.launcher = launcher;
        this.api = new Http(launcher.url() + "/api/v1", launcher.read("admin.token"));
        this.probe = new Http(launcher.url() + "/probe", "");
    }

    /** Starts a server whose port {@code bench} takes all numbered events, and has a consumer. */
    static BenchServer start(String heap) throws Exception {
        ServerProcess launcher = ServerProcess.start(heap);
        try {
            BenchServer server = new BenchServer(launcher);
            server.api.send("PUT", "/groups/bench", "{\"selector\": \"@sequenceNumber >= 0\"}");
            server.setPort(true, 100);
            server.createPlainQueues();
            server.deployProbe();
            server.probe.send("POST", "/orders/samples", Load.samples());
            return server;
        } catch (Exception e) {
            launcher.close();
            throw e;
        }
    }

    public Http api() {
        return api;
    }

    public Http probe() {
        return probe;
    }

    public Load load() {
        return load;
    }

    public void setPort(boolean started, int batch) {
        api.send("PUT", "/subscriptions/bench", """
                {"group": "bench", "enabled": %s, "target": {"type": "listener-port", "batch": %d}}""".formatted(started, batch));
    }

    public void publish(String lines) {
        api.send("POST", "/events", lines);
    }

    /** Returns once the probe's consumers have had every event made so far. */
    public void awaitArrival() {
        probe.get("/arrived/" + load.count());
    }

    /** The CPU time so far of the server with its launcher, and of the database. */
    public Map<String, Duration> cpuTimes() {
        return ProcessTimes.withDatabase("server", launcher.process());
    }

    /** Work that the benchmark's own clients put on this server. */
    public Contestant contestant(String name, WallClockTimer.Candidate turn) {
        return new Contestant(name, turn, this::cpuTimes).and(() -> Map.of("clients", ProcessTimes.own()));
    }

    /** The variables that lead a client to this server. */
    public Map<String, String> clientEnvironment() {
        return Map.of("BELFRY_URL", launcher.url(), "BELFRY_TOKEN", api.token());
    }

    ProcessHandle jvm() {
        return launcher.jvm();
    }

    /** The server's options for its compiler and its memory, for the peers to have the same. */
    public List<String> tuningOptions() {
        return Machine.commandLine(jvm()).stream()
                .filter(option -> option.matches(
                        "-Xm[sxn].*|--(sun-misc|enable-native).*|-XX:.*(Tier|Inline|HugePages|GC|G1|HeapFree).*"))
                .toList();
    }

    /** Opens a session at the broker, and closes it after the work. */
    public void atBroker(BrokerWork work) throws Exception {
        try (ServerLocator locator = ActiveMQClient.createServerLocator("tcp://127.0.0.1:" + launcher.brokerPort());
                ClientSession session = locator.createSessionFactory()
                        .createSession("belfry", launcher.read("broker.password"), false, true, true, false, 1 << 20)) {
            work.run(session);
        }
    }

    /** Work with a session of the broker. */
    @FunctionalInterface
    public interface BrokerWork {
        void run(ClientSession session) throws ActiveMQException;
    }

    @Override
    public void close() throws IOException {
        launcher.close();
    }

    private void createPlainQueues() throws Exception {
        atBroker(session -> {
            for (String queue : new String[] {LocalBaseline.QUEUE, XaBaseline.QUEUE}) {
                session.createAddress(SimpleString.of(queue), RoutingType.ANYCAST, false);
                session.createQueue(QueueConfiguration.of(queue)
                        .setRoutingType(RoutingType.ANYCAST)
                        .setDurable(true));
            }
        });
    }

    private void deployProbe() throws IOException, InterruptedException {
        Path war = launcher.data().resolve("probe.war");
        ProbeArchive.write(Machine.BENCH_JAR, war);
        Files.move(war, launcher.data().resolve("deploy/probe.war"));
        for (int attemptsLeft = 600; ; attemptsLeft--) {
            try {
                probe.send("POST", "/tables", "");
                return;
            } catch (UncheckedIOException notYetDeployed) {
                if (attemptsLeft == 0) {
                    throw notYetDeployed;
                }
                TimeUnit.MILLISECONDS.sleep(200);
            }
        }
    }
}
