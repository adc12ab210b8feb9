package org.belfry.adapter.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.apache.activemq.artemis.core.io.IOCallback;
import org.junit.jupiter.api.Test;

class SessionContextTest {
    private static final Executor NEW_THREAD = task -> new Thread(task).start();

    @Test
    void theJournalCanFinishAWriteWhileAFailureIsBeingHandled() {
        SessionContext context = new SessionContext(NEW_THREAD);
        CompletableFuture<String> failure = new CompletableFuture<>();
        CompletableFuture<Boolean> storageStopped = new CompletableFuture<>();
        context.storeLineUp();
        context.executeOnCompletion(new IOCallback() {
            @Override
            public void done() {
                failure.complete("none");
            }

            @Override
            public void onError(int code, String message) {
                failure.complete(message);
                storageStopped.join();
            }
        });
        NEW_THREAD.execute(() -> context.onError(6, "No space left on device"));
        try {
            assertThat(failure.join()).isEqualTo("No space left on device");
            assertThat(CompletableFuture.runAsync(context::done, NEW_THREAD)).succeedsWithin(Duration.ofSeconds(30));
        } finally {
            storageStopped.complete(true);
        }
    }
}
