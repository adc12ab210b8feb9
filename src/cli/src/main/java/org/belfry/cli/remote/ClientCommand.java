package org.belfry.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.belfry.BelfryException;
import org.belfry.cli.home.DataOption;
import org.belfry.cli.home.SecretFile;
import org.belfry.cli.terminal.Output;
import org.belfry.internal.client.Call;
import org.belfry.internal.client.Rest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** A command that talks to a server. Its options may stand before or after a subcommand. */
@Command(abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
public abstract class ClientCommand implements Callable<Integer> {
    /** The exit code of a check that ran, and found differences or a failure. */
    protected static final int CHECK_FAILED = 3;

    /** The most items that the server puts in a page. */
    protected static final int PAGE = 1000;

    @Spec
    protected CommandSpec spec;

    @Option(
            names = "--url",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            defaultValue = "${env:BELFRY_URL}",
            description = "The server. Default: BELFRY_URL, else the data directory's.")
    private @Nullable String url;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            scope = ScopeType.INHERIT,
            defaultValue = "${env:BELFRY_TOKEN}",
            description = "Default: BELFRY_TOKEN or BELFRY_TOKEN_FILE, which other users cannot see,"
                    + " else the data directory's.")
    private @Nullable String token;

    @Mixin
    private DataOption data;

    @Option(
            names = "--retry-for",
            paramLabel = "SECONDS",
            scope = ScopeType.INHERIT,
            description = "For how long to try again while the server is away or busy.")
    private @Nullable Integer retrySeconds;

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Prints one JSON value a line.")
    private boolean json;

    private @Nullable Connection connection;

    protected final Output output() {
        return new Output(spec.commandLine().getOut(), err(), json);
    }

    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    protected final Connection connection() {
        if (connection == null) {
            connection = new Connection(login(), retryFor(Duration.ZERO), output()::remark);
        }
        return connection;
    }

    /** Looks for the server at each use, since a restart may change the address and the token in its data directory. */
    protected final Supplier<Rest> restAcrossRestarts(Duration replyTimeout) {
        Map<Login, Rest> known = new HashMap<>();
        return () -> known.computeIfAbsent(
                login(),
                login ->
                        new Connection(login, retryFor(Duration.ZERO), output()::remark).restWithTimeout(replyTimeout));
    }

    /** What {@code --retry-for} says, if it is given. */
    protected final Duration retryFor(Duration otherwise) {
        return retrySeconds == null ? otherwise : Duration.ofSeconds(retrySeconds);
    }

    protected final Call at(String... segments) {
        return connection().rest().at(segments);
    }

    /** A call with a JSON merge patch as its body. */
    protected final Call patching(String patch, String... segments) {
        return connection().restWithPatch().at(segments).body(patch, "application/merge-patch+json");
    }

    /** A mistake in the command line, which points to the help of the subcommand that runs. */
    protected final ParameterException mistake(String message) {
        List<CommandLine> commands = spec.commandLine().getParseResult().asCommandLineList();
        return new ParameterException(commands.get(commands.size() - 1), message);
    }

    protected final void check(TimeRange range) {
        if (range.isBackwards()) {
            throw mistake("--since must be earlier than --until");
        }
    }

    protected static Optional<JsonNode> find(Call item) {
        try {
            return Optional.of(item.get());
        } catch (BelfryException e) {
            if (e.getReason() == BelfryException.Reason.NOT_FOUND) {
                return Optional.empty();
            }
            throw e;
        }
    }

    protected static Stream<JsonNode> all(Call list) {
        return list.with("limit", PAGE).items();
    }

    private Login login() {
        String given = token == null || token.isBlank()
                ? SecretFile.read("BELFRY_TOKEN", System.getenv()).orElse(null)
                : token;
        return Login.find(url, given, data.directory());
    }
}
