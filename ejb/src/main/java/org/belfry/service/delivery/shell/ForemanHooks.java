package org.belfry.service.delivery.shell;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.delivery.sender.SenderThreads;

/** Runs scripts on request, as Foreman's smart proxy does: nobody waits, and the server's log says how it went. */
@ApplicationScoped
public class ForemanHooks {
    private static final Logger LOG = Logger.getLogger(ForemanHooks.class.getName());
    private static final Duration TIMEOUT = Duration.ofHours(1);
    private static final int MOST_AT_ONCE = 64;

    /** The files in the directory that can be run, and those that cannot. */
    public record Listing(List<String> valid, List<String> invalid) {}

    private final Scripts scripts = Scripts.configured();
    private final Semaphore slots = new Semaphore(MOST_AT_ONCE);
    private final AtomicLong runs = new AtomicLong();

    @Inject
    SenderThreads senderThreads;

    public Listing list() {
        Map<Boolean, List<String>> names = scripts.list();
        return new Listing(names.getOrDefault(true, List.of()), names.getOrDefault(false, List.of()));
    }

    /** Starts a script, and gives the number of the run in the log. */
    public long start(String name, List<String> arguments, byte[] input) {
        var script = scripts.find(name, Reason.NOT_FOUND);
        if (!slots.tryAcquire()) {
            throw new BelfryException(Reason.UNAVAILABLE, MOST_AT_ONCE + " scripts are running already");
        }
        try {
            ScriptRun run = new ScriptRun(script, arguments, Map.of(), input, senderThreads);
            long number = runs.incrementAndGet();
            senderThreads.execute(() -> watch(run, "Shell hook " + name + ", run " + number + ": "));
            return number;
        } catch (IOException e) {
            slots.release();
            throw new BelfryException(Reason.INVALID, "The script cannot be started: " + e.getMessage(), e);
        }
    }

    private void watch(ScriptRun run, String prefix) {
        try {
            ScriptRun.Result result = run.await(TIMEOUT);
            log(Level.FINE, prefix, result.out());
            log(Level.WARNING, prefix, result.err());
            LOG.info(
                    prefix + (result.exitCode() == null ? "ended after " + TIMEOUT : "exit code " + result.exitCode()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            slots.release();
        }
    }

    private static void log(Level level, String prefix, String output) {
        output.lines().forEach(line -> LOG.log(level, prefix + line.replaceAll("\\p{Cc}", " ")));
    }
}
