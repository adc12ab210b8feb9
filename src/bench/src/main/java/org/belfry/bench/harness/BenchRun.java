package org.belfry.bench.harness;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.belfry.bench.measure.WallClockTimer;
import org.jspecify.annotations.Nullable;

/** What the benchmarks of one command share: its options, and the server. Only one server runs at a time. */
public final class BenchRun implements AutoCloseable {
    private static final String DEFAULT_HEAP = "1GiB";
    private static final int SMOKE_DIVISOR = 50;
    private static final Duration PROFILE = Duration.ofSeconds(15);

    /** The load that a new server needs on two cores, before its rates stop rising. */
    private static final Duration FIRST_WARM_UP = Duration.ofSeconds(60);

    private final boolean smokeTest;
    private final boolean profiling;
    private @Nullable BenchServer server;
    private boolean shared;
    private Duration warmedFor = Duration.ZERO;

    public BenchRun(boolean smokeTest, boolean profiling) {
        this.smokeTest = smokeTest;
        this.profiling = profiling;
    }

    public boolean isSmokeTest() {
        return smokeTest;
    }

    /** A number of events, which a smoke test makes smaller. */
    public int size(int full) {
        return smokeTest ? Math.max(1, full / SMOKE_DIVISOR) : full;
    }

    /** A time, which a smoke test makes shorter. */
    public Duration time(Duration full) {
        return smokeTest ? full.dividedBy(SMOKE_DIVISOR) : full;
    }

    /** The server that earlier benchmarks have warmed up, or a new one. Leave it fit for the next. */
    public BenchServer sharedServer() throws Exception {
        BenchServer result = server != null && shared ? server : ownServer();
        shared = true;
        return result;
    }

    /** A new server that no later benchmark gets. */
    public BenchServer ownServer() throws Exception {
        return ownServer(DEFAULT_HEAP);
    }

    public BenchServer ownServer(String heap) throws Exception {
        close();
        shared = false;
        warmedFor = Duration.ZERO;
        server = BenchServer.start(heap);
        return server;
    }

    /** Repeats the works in turn for at least this time, and longer if the server has not yet had its first minute. */
    public void warmUp(Duration least, WallClockTimer.Candidate... works) throws Exception {
        Duration time = Collections.max(List.of(least, FIRST_WARM_UP.minus(warmedFor)));
        WallClockTimer.Candidate all = () -> WallClockTimer.rates(0, 1, works).length;
        all.repeatedFor(time(time)).takeTurn();
        countAsWarmUp(time);
    }

    /** Notes that the server has had load for this time. */
    public void countAsWarmUp(Duration time) {
        warmedFor = warmedFor.plus(time);
    }

    /** Repeats the work under the profiler, if a profile was asked for. Call it after measuring. */
    public void profile(String name, WallClockTimer.Candidate work) throws Exception {
        if (profiling) {
            Profiler.record(name, Objects.requireNonNull(server), work.repeatedFor(time(PROFILE)));
        }
    }

    @Override
    public void close() throws IOException {
        if (server != null) {
            server.close();
            server = null;
        }
    }
}
