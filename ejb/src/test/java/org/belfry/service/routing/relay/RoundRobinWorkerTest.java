package org.belfry.service.routing.relay;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RoundRobinWorkerTest {
    private final List<String> served = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Boolean> slowBatch = new CompletableFuture<>();
    private final RoundRobinWorker worker =
            new RoundRobinWorker("test", owner -> Duration.ZERO, this::batch, Thread::new);

    @AfterEach
    void stop() {
        slowBatch.complete(false);
        worker.stop();
    }

    @Test
    void anOwnerWhoseBatchIsSlowHoldsUpNoOtherAndHasOneBatchAtATime() {
        worker.ask("slow");
        await().until(() -> served.contains("slow"));
        worker.ask("slow");
        worker.ask("slow");

        worker.ask("quick");

        await().until(() -> served.equals(List.of("slow", "quick")));
        slowBatch.complete(false);
        await().until(() -> served.equals(List.of("slow", "quick", "slow")));
    }

    @Test
    void moreOwnersThanThreadsWithEndlessWorkAllGoOnUnasked() {
        List<String> owners =
                IntStream.range(0, 10).mapToObj(number -> "endless" + number).toList();

        owners.forEach(worker::ask);

        await().until(() -> owners.stream().allMatch(owner -> Collections.frequency(served, owner) > 2));
    }

    @Test
    void anOwnerThatFailsIsTriedAgainUnasked() {
        worker.ask("failing");

        await().until(() -> served.equals(List.of("failing", "failing")));
    }

    private boolean batch(String owner) {
        served.add(owner);
        if (owner.equals("failing")) {
            throw new IllegalStateException(owner);
        }
        return owner.equals("slow") ? slowBatch.join() : owner.startsWith("endless");
    }
}
