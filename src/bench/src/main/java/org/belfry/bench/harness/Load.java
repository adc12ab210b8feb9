package org.belfry.bench.harness;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.belfry.bench.workload.Orders;

/** Numbered events of about 1 KB, without ids or times, and clients that send them. */
public final class Load {
    private static final List<String> FIELDS = Orders.first(20_000).stream()
            .map(order -> order.toBuilder()
                    .globalInstanceId(null)
                    .creationTime(null)
                    .build()
                    .toJson()
                    .substring(1))
            .toList();

    private final AtomicInteger made = new AtomicInteger();

    /** How many events there have been. They are numbered from 0. */
    public int count() {
        return made.get();
    }

    /** The next event, with more fields, each followed by a comma. */
    public String next(String fields) {
        int number = made.getAndIncrement();
        return "{\"sequenceNumber\":" + number + "," + fields + FIELDS.get(number % FIELDS.size());
    }

    /** The next events, a line each. */
    public String lines(int events) {
        return Stream.generate(() -> next("")).limit(events).collect(Collectors.joining("\n"));
    }

    /** Has the clients send so many events, each client waiting for one request's answer before it makes the next. */
    public void send(int events, int perRequest, int clients, Consumer<String> request)
            throws InterruptedException, ExecutionException {
        AtomicInteger left = new AtomicInteger(events / perRequest);
        Callable<Boolean> client = () -> {
            while (left.getAndDecrement() > 0) {
                request.accept(lines(perRequest));
            }
            return true;
        };
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(clients, client))) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
