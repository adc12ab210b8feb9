package org.belfry.adapter.work;

import jakarta.resource.spi.work.Work;
import jakarta.resource.spi.work.WorkException;
import jakarta.resource.spi.work.WorkManager;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/** The server's work manager as an executor. */
public record WorkManagerExecutor(WorkManager manager) implements Executor {
    @Override
    public void execute(Runnable task) {
        try {
            manager.scheduleWork(new Work() {
                @Override
                public void run() {
                    task.run();
                }

                /** The server also stops the adapter, which ends its tasks in the right order. */
                @Override
                public void release() {}
            });
        } catch (WorkException e) {
            throw new RejectedExecutionException("The server's work manager gives no thread: " + e.getMessage(), e);
        }
    }
}
