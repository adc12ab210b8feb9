package org.belfry.cli.serve;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.Callable;
import org.belfry.cli.config.SettingSources;
import org.belfry.cli.home.Failure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A container's health check. It takes the server's settings, so that it can trust the server's own certificate. */
@Command(
        name = "health",
        description = "Exits with 0 if the data directory's server is ready, and else with 1. It needs no token.")
public final class HealthCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SettingSources sources;

    @Override
    public Integer call() throws IOException {
        URI url = sources.data()
                .url()
                .orElseThrow(() ->
                        new Failure("No server is ready in " + sources.data().path()));
        Endpoint endpoint = Endpoint.at(url, sources.load(System.getenv(), warning -> {}));
        if (!endpoint.isReady()) {
            throw new Failure("Belfry is not ready. See " + endpoint.readiness());
        }
        spec.commandLine().getOut().println("Belfry is ready at " + url);
        return 0;
    }
}
