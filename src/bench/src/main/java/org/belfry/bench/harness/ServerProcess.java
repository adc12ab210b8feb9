package org.belfry.bench.harness;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A launcher's process and its data directory, which goes with it. */
record ServerProcess(ProcessHandle process, Path data, String url, int brokerPort) implements AutoCloseable {

    private static final String READY = "Belfry is ready at ";

    static ServerProcess start(String heap) throws IOException {
        Path data = Files.createTempDirectory("belfry-bench");
        int brokerPort = Machine.freePort();
        ProcessBuilder command = new ProcessBuilder(
                        Machine.HOME.resolve("bin/belfry").toString(),
                        "serve",
                        "--data=" + data,
                        "--port=" + Machine.freePort(),
                        "--broker-port=" + brokerPort)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        command.environment().putAll(Map.of("BELFRY_SERVER_HEAP", heap, "BELFRY_WEBHOOK_ALLOW", "127.0.0.1/32"));
        Process launcher = command.start();
        Runtime.getRuntime().addShutdownHook(new Thread(launcher::destroy));
        BufferedReader output = launcher.inputReader();
        String ready = output.lines()
                .filter(line -> line.startsWith(READY))
                .findFirst()
                .orElseThrow(() -> new IOException("Belfry did not start"));
        return new ServerProcess(
                launcher.toHandle(), data, ready.substring(READY.length()).strip(), brokerPort);
    }

    /** The JVM that runs Payara. */
    ProcessHandle jvm() {
        return process.descendants()
                .filter(child -> Machine.commandLine(child).contains("org.belfry.host.Host"))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The server has stopped"));
    }

    /** A one-line file of the data directory. */
    String read(String name) {
        try {
            return Files.readString(data.resolve(name)).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        Machine.deleteTree(data);
    }
}
