package org.belfry.bench.outbox;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.harness.Http;
import org.belfry.bench.harness.Load;
import org.belfry.bench.harness.Machine;
import org.belfry.bench.harness.ProcessTimes;
import org.belfry.bench.measure.Contestant;
import org.belfry.bench.measure.Delays;

/**
 * An application from {@code src/bench-peers}, with its own PostgreSQL. Its JVM is paused unless it has work, so that
 * its polling takes nothing from the other contestants.
 */
final class ShopProcess implements AutoCloseable {
    private static final Path JAR = Machine.BENCH_JAR.resolveSibling("../../bench-peers/target/belfry-bench-peers.jar");

    private final Path data;
    private final Process process;
    private final Http routes;

    private ShopProcess(Path data, Process process, String url) {
        this.data = data;
        this.process = process;
        this.routes = new Http(url, "");
    }

    /** Starts the shop on this outbox tool, with the server's heap and compiler options. */
    static ShopProcess start(String tool, BenchServer server) throws IOException, InterruptedException {
        Path data = Files.createTempDirectory("belfry-bench");
        List<String> command = new ArrayList<>(List.of(Machine.jdkTool("java")));
        command.addAll(server.tuningOptions());
        command.addAll(List.of("-jar", JAR.toString(), tool, Machine.HOME.toString(), data.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(Redirect.INHERIT);
        builder.environment().putAll(server.clientEnvironment());
        Process process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        String url = process.inputReader()
                .lines()
                .filter(line -> line.startsWith("http://"))
                .findFirst()
                .orElse(null);
        if (url == null) {
            Machine.deleteTree(data);
            throw new IOException("The shop on " + tool + " did not start");
        }
        ShopProcess shop = new ShopProcess(data, process, url);
        shop.routes.send("POST", "/orders/samples", Load.samples());
        shop.signal("STOP");
        return shop;
    }

    /** The way to the shop's own consumer. */
    OrderFlow toOwnConsumer(String name) {
        return new OrderFlow(name, whileRunning(OrderFlow.between(routes, routes, new Load())), this::cpuTimes);
    }

    /** The way through Belfry's server to its MDB. */
    OrderFlow toMdb(String name, BenchServer server) {
        return new OrderFlow(
                name,
                whileRunning(OrderFlow.between(routes, server.probe(), server.load())),
                () -> Contestant.sum(server.cpuTimes(), cpuTimes()));
    }

    private OrderFlow.Orders whileRunning(OrderFlow.Orders orders) {
        return (count, perSecond) -> {
            signal("CONT");
            Delays delays = orders.place(count, perSecond);
            signal("STOP");
            return delays;
        };
    }

    private Map<String, Duration> cpuTimes() {
        return ProcessTimes.withDatabase("application", process.toHandle());
    }

    private void signal(String name) throws IOException, InterruptedException {
        Machine.run("sh", "-c", "kill -" + name + " " + process.pid());
    }

    @Override
    public void close() throws IOException {
        try {
            signal("CONT");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            process.destroyForcibly();
        }
        process.getOutputStream().close();
        process.onExit().join();
        Machine.deleteTree(data);
    }
}
