package org.belfry.cli.events;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.cli.home.Failure;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.remote.Inputs;
import org.belfry.cli.terminal.ProgressBar;
import org.belfry.cli.terminal.Terminal;
import org.belfry.cli.terminal.Text;
import org.belfry.client.BelfryClient;
import org.belfry.format.EventReader;
import org.belfry.format.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Streams files to the server. */
@Command(
        name = "publish",
        description = {
            "Publishes the events in files of any size and format.",
            "Reads Belfry's JSON, JSON lines, CBE XML, CloudEvents and Candlepin events, also packed with gzip."
                    + " Each batch is stored whole or not at all. Once the server has answered, a batch"
                    + " is retried for 60 seconds."
        },
        footer = {
            "  belfry publish orders.json activity.xml.gz",
            "  echo '{\"extensionName\": \"Ping\", \"msg\": \"hello\"}' | belfry publish -",
            "  tail -f events.jsonl | belfry publish -"
        })
public final class PublishCommand extends ClientCommand {
    private static final Duration DEFAULT_RETRY_FOR = Duration.ofMinutes(1);

    /** The server enforces its own limits. These only bound this process's memory. */
    private static final Limits LIMITS = new Limits(64L << 20, Long.MAX_VALUE, Integer.MAX_VALUE, 500);

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A file, or - for standard input.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--batch", paramLabel = "N", description = "The most events in one request. Default: 1000.")
    private int batch = 1000;

    @Option(
            names = "--skip",
            paramLabel = "N",
            description = "Passes over the first N events, to go on after a failure.")
    private long skip;

    @Option(names = "--new-ids", description = "Gives every event a fresh id. The old one becomes its localInstanceId.")
    private boolean newIds;

    @Option(
            names = "--charset",
            paramLabel = "NAME",
            description =
                    "The files' encoding, such as latin1. It overrules an XML declaration, but not a byte-order mark.")
    private @Nullable Charset charset;

    @Option(names = "--progress", negatable = true, description = "Shows a progress bar. Default: on a terminal.")
    private @Nullable Boolean progress;

    @Override
    public Integer call() throws IOException {
        if (batch < 1 || skip < 0) {
            throw mistake("--batch must be at least 1, and --skip at least 0");
        }
        long size = totalSize();
        // Reports a wrong URL or token before anything is read from a pipe.
        at("tokens", "current").get();

        boolean shown = progress == null ? Terminal.ERROR.isAttached() : progress;
        try (ProgressBar bar = ProgressBar.on(err(), shown);
                BelfryClient client = client(bar)) {
            PublishReport report = new PublishReport(output(), bar, size);
            Batches batches = new Batches(client, batch, skip, report::published);
            for (Path file : files) {
                try {
                    publish(file, batches, report);
                } catch (BelfryException | IOException e) {
                    String cause = e instanceof IOException io ? Failure.describe(io) : inCommandTerms(e);
                    bar.clear();
                    output().remark("belfry: " + Inputs.nameOf(file) + ": " + cause);
                    output().remark(batches.describeProgress());
                    return 1;
                }
            }
            if (batches.read() < skip) {
                throw new Failure(
                        "--skip is " + skip + ", but the input has only " + Text.count(batches.read(), "event"));
            }
            report.finish();
        }
        return 0;
    }

    private void publish(Path file, Batches batches, PublishReport report) throws IOException {
        String type = charset == null ? null : "text/plain; charset=" + charset.name();
        Runnable whenIdle = Inputs.sizeOf(file) < 0 ? batches::send : () -> {};
        try (InputStream raw = new WatchedInput(Inputs.open(file), report::read, whenIdle);
                InputStream in = Compression.unpacked(raw)) {
            batches.startFile();
            for (String warning : new EventReader(LIMITS).stream(in, type, newIds, batches::add)) {
                report.warn(Inputs.nameOf(file) + ": " + warning);
            }
            batches.send();
        }
    }

    /** The reader's advice is written for HTTP. */
    private static String inCommandTerms(Exception refusal) {
        return String.valueOf(refusal.getMessage())
                .replace("in the Content-Type's charset parameter or", "with --charset or in")
                .replace("with ids=new", "with --new-ids");
    }

    private BelfryClient client(ProgressBar bar) {
        return connection()
                .client()
                .retryFor(retryFor(DEFAULT_RETRY_FOR))
                .onRetry(failure -> {
                    bar.clear();
                    connection().report(failure);
                })
                .build();
    }

    /** Checks every file before anything is published. The size is 0 if a pipe is among them. */
    private long totalSize() throws IOException {
        List<Long> sizes = new ArrayList<>();
        for (Path file : files) {
            sizes.add(Inputs.sizeOf(file));
        }
        return sizes.contains(-1L)
                ? 0
                : sizes.stream().mapToLong(Long::longValue).sum();
    }
}
