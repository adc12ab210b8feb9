package org.belfry.cli.serve;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.belfry.cli.config.Configuration;
import org.belfry.cli.config.SettingSources;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Installation;
import org.belfry.cli.log.JsonLog;
import org.belfry.cli.log.NodeLog;
import org.belfry.cli.log.TextLog;
import org.belfry.settings.BrokerSettings;
import org.belfry.settings.ServerSettings;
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
        List<String> early = new ArrayList<>();
        Configuration configuration;
        try {
            configuration = sources.load(System.getenv(), early::add);
        } catch (IOException | Failure e) {
            early.forEach(warnings); // The log's format is one of the settings that could not be read.
            throw e;
        }
        if (!configuration.get(ServerSettings.JSON_LOG)) {
            early.forEach(warnings);
            return serve(configuration, new TextLog(out::println, warnings));
        }
        JsonLog log = new JsonLog(out::println, configuration.get(ServerSettings.LOG_LEVEL), configuration::mask);
        early.forEach(log::warn);
        try {
            return serve(configuration, log);
        } catch (Failure e) {
            log.fail(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            log.fail(Failure.describe(e));
        } catch (UncheckedIOException e) {
            log.fail(Failure.describe(Objects.requireNonNull(e.getCause())));
        }
        return 1;
    }

    private int serve(Configuration configuration, NodeLog log) throws IOException {
        DataDirectory data = sources.data();
        Node node = new Node(Installation.current(), data, log);
        try (node) {
            node.closeOnExit(() -> {
                log.announce("Belfry has stopped");
                Runtime.getRuntime().halt(0); // An orderly stop is a success, whichever signal asked for it.
            });
            URI url = node.start(
                    configuration,
                    archives,
                    () -> log.announce("Starting Belfry " + Installation.version() + " in " + data.path()));
            log.announce("  Log:     " + data.serverLog());
            log.announce("  Token:   " + data.adminTokenFile());
            if (configuration.given(BrokerSettings.URL).isEmpty()) {
                log.announce("  Broker:  tcp://" + configuration.get(BrokerSettings.BIND) + ":"
                        + configuration.get(BrokerSettings.PORT));
            }
            log.announce("Belfry is ready at " + url);
            throw node.awaitDeath();
        } catch (Failure e) {
            if (node.wasToldToStop()) {
                return 0;
            }
            throw e;
        }
    }
}
