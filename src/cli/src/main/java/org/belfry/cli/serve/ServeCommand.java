package org.belfry.cli.serve;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.config.SettingSources;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Installation;
import org.belfry.settings.BrokerSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a server until it is told to stop. */
@Command(name = "serve", description = "Runs the database, the broker and the application until Ctrl-C.")
public final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SettingSources sources;

    @Option(names = "--deploy", paramLabel = "ARCHIVE", description = "A WAR or EJB jar to deploy. May be repeated.")
    private List<Path> archives = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        Consumer<String> warnings = warning -> spec.commandLine().getErr().println("Warning: " + warning);
        Configuration configuration = sources.load(System.getenv(), warnings);
        DataDirectory data = sources.data();

        Node node = new Node(Installation.current(), data, out::println, warnings);
        try (node) {
            node.closeOnExit(() -> {
                out.println("Belfry has stopped");
                Runtime.getRuntime().halt(0); // An orderly stop is a success, whichever signal asked for it.
            });
            URI url = node.start(
                    configuration,
                    archives,
                    () -> out.println("Starting Belfry " + Installation.version() + " in " + data.path()));
            out.println("  Log:     " + data.serverLog());
            out.println("  Token:   " + data.adminTokenFile());
            if (configuration.given(BrokerSettings.URL).isEmpty()) {
                out.println("  Broker:  tcp://" + configuration.get(BrokerSettings.BIND) + ":"
                        + configuration.get(BrokerSettings.PORT));
            }
            out.println("Belfry is ready at " + url);
            throw node.awaitDeath();
        } catch (Failure e) {
            if (node.wasToldToStop()) {
                return 0;
            }
            throw e;
        }
    }
}
