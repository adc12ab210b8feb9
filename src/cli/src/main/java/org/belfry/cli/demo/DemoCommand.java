package org.belfry.cli.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.config.Configuration.Given;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Installation;
import org.belfry.cli.home.Poller;
import org.belfry.cli.home.PrivateFiles;
import org.belfry.cli.log.TextLog;
import org.belfry.cli.process.Ports;
import org.belfry.cli.serve.Node;
import org.belfry.settings.BrokerSettings;
import org.belfry.settings.ServerSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Shows what the example's MDB prints. It uses none of the user's settings, so it can touch none of the user's data. */
@Command(
        name = "demo",
        description = "Takes one event through its life on a temporary server, and shows what an MDB hears.")
public final class DemoCommand implements Callable<Integer> {
    private static final List<String> LIFE = List.of("CREATE", "UPDATE", "REMOVE");
    private static final Duration LIMIT = Duration.ofSeconds(60);

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        Installation installation = Installation.current();
        DataDirectory data = new DataDirectory(Files.createTempDirectory("belfry-demo-"));
        List<String> heard = new CopyOnWriteArrayList<>();

        Node node = new Node(
                installation, data, new TextLog(heard::add, spec.commandLine().getErr()::println));
        try (node) {
            node.closeOnExit(() -> discard(data));
            node.start(
                    onFreePorts(),
                    List.of(installation.example()),
                    () -> out.println("Starting Belfry with the example application in " + data.path()));
            out.println("Its EJB published an event, updated it and removed it. Its MDB received:");
            boolean complete = Poller.await(LIMIT, () -> types(heard).containsAll(LIFE));
            heard.forEach(line -> out.println("  " + line));
            if (!complete) {
                throw new Failure("The MDB did not receive all three. The server's log is " + data.serverLog());
            }
        } catch (Failure e) {
            if (node.wasToldToStop()) {
                return 1;
            }
            throw e;
        }
        discard(data);
        out.println("Belfry has stopped. To run a server that stays: belfry serve");
        return 0;
    }

    private static List<String> types(List<String> lines) {
        return lines.stream().map(line -> line.replaceFirst(" .*", "")).toList();
    }

    private static Configuration onFreePorts() throws IOException {
        List<Integer> ports = Ports.freeForLater(2);
        return new Configuration(List.of(
                new Given(ServerSettings.PORT, String.valueOf(ports.get(0)), "demo"),
                new Given(BrokerSettings.PORT, String.valueOf(ports.get(1)), "demo"),
                new Given(ServerSettings.JAVA_OPTIONS, "-XX:TieredStopAtLevel=1", "demo")));
    }

    private void discard(DataDirectory data) {
        try {
            PrivateFiles.deleteTree(data.path());
        } catch (IOException e) {
            spec.commandLine().getErr().println("Could not delete " + data.path() + ": " + Failure.describe(e));
        }
    }
}
