package org.belfry.bench.harness;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.belfry.bench.probe.NumberedEvents;
import org.belfry.bench.probe.Threads;
import org.belfry.bench.workload.Orders;

/** Numbered events of about 1 KB, without ids or times, and clients that send them. */
public final class Load {
    private static final NumberedEvents EVENTS = new NumberedEvents(Orders.first(20_000).stream()
            .map(order -> order.toBuilder()
                    .globalInstanceId(null)
                    .creationTime(null)
                    .build()
                    .toJson())
            .toList());

    private final AtomicInteger made = new AtomicInteger();

    /** How many events there have been. They are numbered from 0. */
    public int count() {
        return made.get();
    }

    /** The samples that the events are made from, a line each, for an application that makes its own. */
    public static String samples() {
        return String.join("\n", EVENTS.samples());
    }

    /** Counts so many events that an application will make, and gives the number of the first. */
    public int reserve(int events) {
        return made.getAndAdd(events);
    }

    /** The next event, with more fields, each followed by a comma. */
    public String next(String fields) {
        return EVENTS.json(made.getAndIncrement(), fields);
    }

    /** The next events, a line each. */
    public String lines(int events) {
        return Stream.generate(() -> next("")).limit(events).collect(Collectors.joining("\n"));
    }

    /** Has the clients send so many events, each client waiting for one request's answer before it makes the next. */
    public void send(int events, int perRequest, int clients, Consumer<String> request)
            throws InterruptedException, ExecutionException {
        repeat(events / perRequest, clients, i -> request.accept(lines(perRequest)));
    }

    /** Has the clients make so many requests between them, which are numbered from 0. */
    public static void repeat(int requests, int clients, IntConsumer request)
            throws InterruptedException, ExecutionException {
        AtomicInteger next = new AtomicInteger();
        Threads.run(clients, () -> {
            for (int i = next.getAndIncrement(); i < requests; i = next.getAndIncrement()) {
                request.accept(i);
            }
            return true;
        });
    }
}
