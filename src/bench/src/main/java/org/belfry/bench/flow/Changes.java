package org.belfry.bench.flow;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.belfry.bench.harness.BenchRun;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.harness.Load;
import org.belfry.bench.measure.Measured;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;
import org.belfry.bench.probe.PortConsumer;
import org.jspecify.annotations.Nullable;

/** Updates and removals by REST, received by an MDB, beside the publishes of the same events. */
public final class Changes {
    private final BenchServer server;
    private final int events;
    private List<String> ids = List.of();
    private int published;

    private Changes(BenchServer server, int events) {
        this.server = server;
        this.events = events;
    }

    public static List<Row> run(BenchRun run) throws Exception {
        BenchServer server = run.sharedServer();
        server.setPort(true, 1);
        Changes changes = new Changes(server, run.size(2500));
        WallClockTimer.Candidate all = () -> changes.publish() + changes.update() + changes.remove();
        run.warmUp(Duration.ofSeconds(15), all);
        List<Measured> rates = WallClockTimer.measure(
                3,
                server.contestant("publishing the same events", changes::publish),
                server.contestant("updates", changes::update),
                server.contestant("removals", changes::remove));
        run.profile("changes", all);
        return List.of(
                Row.ofRates("Single REST updates, received by an MDB", rates.get(1), rates.get(0)),
                Row.ofRates("Single REST removals, received by an MDB", rates.get(2), rates.get(0)));
    }

    private int publish() throws Exception {
        ids = IntStream.range(published, published + events)
                .mapToObj(number -> PortConsumer.COUNTED + number + "." + UUID.randomUUID())
                .toList();
        published += events;
        forEachId(id -> send("POST", "/events", server.load().next(Throughput.idField(id))));
        server.awaitArrival();
        return events;
    }

    /** Replaces each event with another sample, so that most of its indexed fields change. */
    private int update() throws Exception {
        forEachId(id -> send("PUT", "/events/" + id, server.load().next("")));
        server.awaitArrival();
        return events;
    }

    private int remove() throws Exception {
        forEachId(id -> send("DELETE", "/events/" + id, null));
        server.probe().get("/removed/" + published);
        return events;
    }

    private void forEachId(Consumer<String> request) throws Exception {
        Load.repeat(events, Throughput.SINGLE_CLIENTS, i -> request.accept(ids.get(i)));
    }

    private void send(String method, String path, @Nullable String body) {
        server.api().send(method, path, body, Throughput.newTrace());
    }
}
