package org.belfry.bench.startup;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A server's command, and the path on its loopback port that answers once it has started. */
record ServerCommand(List<String> command, int port, String path) {
    private static final Duration LIMIT = Duration.ofMinutes(5);
    private static final long STEP_MILLIS = 50;

    /** Starts it and times it, lets it run until the condition holds, and stops it. */
    double secondsToAnswer(BooleanSupplier mayStop) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(Redirect.DISCARD);
        builder.environment().keySet().removeIf(name -> name.startsWith("BELFRY_"));
        long start = System.nanoTime();
        Process process = builder.start();
        try {
            await(process, this::answers);
            double seconds = (System.nanoTime() - start) / 1e9;
            await(process, mayStop);
            return seconds;
        } finally {
            process.destroy();
            process.waitFor();
        }
    }

    private void await(Process process, BooleanSupplier condition) throws InterruptedException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (process.waitFor(STEP_MILLIS, TimeUnit.MILLISECONDS) || System.nanoTime() - start > LIMIT.toNanos()) {
                throw new IllegalStateException(command + " did not start");
            }
        }
    }

    private boolean answers() {
        try {
            HttpURLConnection connection = (HttpURLConnection)
                    URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
            connection.setReadTimeout((int) LIMIT.toMillis());
            int status = connection.getResponseCode();
            connection.disconnect();
            return status == HttpURLConnection.HTTP_OK;
        } catch (IOException notYet) {
            return false;
        }
    }
}
