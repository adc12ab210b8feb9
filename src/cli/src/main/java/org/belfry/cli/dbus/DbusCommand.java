package org.belfry.cli.dbus;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.Supplier;
import org.belfry.BelfryException;
import org.belfry.cli.home.Failure;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.client.Rest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Polls the status and shows it on a bus. Every command loads this class, so it names no class of dbus-java. */
@Command(
        name = "dbus",
        description = {
            "Shows the status on D-Bus as org.belfry.Status, until it is stopped.",
            "The status is 'unknown' while the server is away."
        },
        footer = {
            "  belfry dbus --session",
            "  busctl --user introspect org.belfry.Status /org/belfry/Status",
        })
public final class DbusCommand extends ClientCommand {
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(2);

    /** The status route answers within five seconds, unless the server hangs. */
    private static final Duration REPLY_TIMEOUT = Duration.ofSeconds(8);

    @Option(names = "--session", description = "Uses the session bus, and not the system bus.")
    private boolean session;

    private String lastRemark = "";

    /** A mistake in the set-up ends the command at once. Later failures are waited out, except the loss of the bus. */
    @Override
    public Integer call() throws InterruptedException {
        Supplier<Rest> server = restAcrossRestarts(REPLY_TIMEOUT);
        try (StatusService service = new StatusService(session ? Bus.SESSION : Bus.SYSTEM)) {
            Reading reading = first(server);
            service.start(reading.summary());
            Runtime.getRuntime().addShutdownHook(new Thread(service::close));
            while (true) {
                report(reading);
                service.pause(POLL_INTERVAL);
                reading = next(server, reading.summary());
                service.show(reading.summary());
            }
        }
    }

    /** A status, and why it is unknown if it is. */
    private record Reading(Summary summary, String reason) {}

    private static Reading first(Supplier<Rest> server) {
        try {
            return read(server);
        } catch (BelfryException e) {
            if (e.getReason() != BelfryException.Reason.UNAVAILABLE) {
                throw new Failure("Cannot read the status: " + Text.safe(String.valueOf(e.getMessage())), e);
            }
            return new Reading(Summary.NONE, ": " + e.getMessage());
        }
    }

    private static Reading next(Supplier<Rest> server, Summary before) {
        try {
            return read(server);
        } catch (BelfryException | Failure | UncheckedIOException e) {
            return new Reading(before.unknown(), ": " + e.getMessage());
        }
    }

    private static Reading read(Supplier<Rest> server) {
        return new Reading(Summary.of(server.get().at("status").get()), "");
    }

    private void report(Reading reading) {
        String remark = "The status is " + reading.summary().health() + reading.reason();
        if (!remark.equals(lastRemark)) {
            lastRemark = remark;
            output().remark(remark);
        }
    }
}
