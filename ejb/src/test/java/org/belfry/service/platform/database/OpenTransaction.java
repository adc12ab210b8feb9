package org.belfry.service.platform.database;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A transaction on a thread of its own, which stays open until the test ends it. */
public final class OpenTransaction {
    private final CompletableFuture<Boolean> commit = new CompletableFuture<>();
    private final CompletableFuture<Void> ended;

    private static final class RolledBack extends RuntimeException {}

    /** Returns once the work is done. */
    public OpenTransaction(Database database, Runnable work) {
        this(database::transact, work);
    }

    /** As above, in the transaction that {@code transactor} gives it. */
    public OpenTransaction(Consumer<Runnable> transactor, Runnable work) {
        CompletableFuture<Void> worked = new CompletableFuture<>();
        ended = inBackground(() -> transactor.accept(() -> {
            work.run();
            worked.complete(null);
            if (!commit.join()) {
                throw new RolledBack();
            }
        }));
        CompletableFuture.anyOf(worked, ended).join();
    }

    /** Runs work on a new thread. */
    public static CompletableFuture<Void> inBackground(Runnable work) {
        return CompletableFuture.runAsync(work, task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            thread.start();
        });
    }

    public void commit() {
        commit.complete(true);
        ended.join();
    }

    public void rollBack() {
        commit.complete(false);
        assertThatThrownBy(ended::join).hasCauseInstanceOf(RolledBack.class);
    }
}
