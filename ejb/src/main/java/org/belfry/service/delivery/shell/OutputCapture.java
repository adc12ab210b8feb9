package org.belfry.service.delivery.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.belfry.service.delivery.sender.AttemptOutcome;

/** Keeps the start of a script's stream and discards the rest, so that the script never blocks on a full pipe. */
final class OutputCapture implements Runnable {
    private final InputStream stream;
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean cut;

    OutputCapture(InputStream stream) {
        this.stream = stream;
    }

    @Override
    public void run() {
        byte[] buffer = new byte[8192];
        try (stream) {
            for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
                int room = AttemptOutcome.OUTPUT_LIMIT - kept.size();
                kept.write(buffer, 0, Math.min(count, room));
                if (count > room) {
                    cut = true;
                }
            }
        } catch (IOException e) {
            cut = true;
        } finally {
            ended.countDown();
        }
    }

    /** What was written. It waits only briefly for the end, since a daemon that the script left may hold the pipe. */
    String text() throws InterruptedException {
        boolean whole = ended.await(500, TimeUnit.MILLISECONDS) && !cut;
        return kept.toString(UTF_8) + (whole || kept.size() == 0 ? "" : "[...]");
    }
}
