package org.belfry.internal.jdbc;

import java.io.IOException;
import java.net.http.HttpClient;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.belfry.internal.event.Json;
import org.belfry.internal.link.ServerLogin;
import org.jspecify.annotations.Nullable;

/** Sends batches until it is stopped. It outlasts any failure, and reports a run of the same failure once. */
public final class ForwardingLoop implements Runnable {
    private static final int BATCH = 500;
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(1);
    private static final Duration LONGEST_IDLE_PAUSE = Duration.ofMillis(200);
    private static final Duration LONGEST_FAILURE_PAUSE = Duration.ofSeconds(2);

    /** A batch costs as much as many rows. So the more rows arrive, the longer the next batch is given to fill. */
    private static final Duration LINGER_PER_ROW = Duration.ofNanos(500_000);

    private static final Duration LONGEST_LINGER = Duration.ofMillis(20);

    private final RecordedChanges recorded = new RecordedChanges();
    private final CountDownLatch stop = new CountDownLatch(1);
    private final OutboxTable table;
    private final ChangesRoute route;
    private final Consumer<String> warnings;
    private int batch = BATCH;
    private @Nullable String failure;

    public ForwardingLoop(DataSource dataSource, HttpClient http, ServerLogin login, Consumer<String> warnings) {
        this.table = new OutboxTable(dataSource);
        this.route = new ChangesRoute(http, login);
        this.warnings = warnings;
    }

    @Override
    public void run() {
        recorded.startListening();
        try {
            Duration pause = Duration.ZERO;
            while (stop.getCount() > 0) {
                int sent = round();
                pause = sent > 0 ? Duration.ZERO : longer(pause);
                if (sent > 0) {
                    sleep(linger(sent));
                } else if (failure != null || table.isClaimedByOther()) {
                    sleep(pause);
                } else if (recorded.await(pause)) {
                    // The change has yet to commit.
                    pause = Duration.ZERO;
                    sleep(SHORTEST_PAUSE);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            recorded.stopListening();
        }
    }

    /** Lets the batch that is under way finish. */
    public void stop() {
        stop.countDown();
        recorded.signal();
    }

    private void sleep(Duration time) throws InterruptedException {
        stop.await(time.toNanos(), TimeUnit.NANOSECONDS);
    }

    private Duration linger(int sent) {
        return sent > batch / 2 ? Duration.ZERO : shorter(LINGER_PER_ROW.multipliedBy(sent), LONGEST_LINGER);
    }

    private Duration longer(Duration pause) {
        return shorter(
                pause.plus(pause.dividedBy(2)).plus(SHORTEST_PAUSE),
                failure == null ? LONGEST_IDLE_PAUSE : LONGEST_FAILURE_PAUSE);
    }

    private static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }

    /** Says how many rows it sent; none after a failure. */
    private int round() throws InterruptedException {
        try {
            List<OutboxRow> rows = table.claim(batch);
            if (!rows.isEmpty()) {
                forward(rows);
            }
            if (failure != null) {
                failure = null;
                warnings.accept("Forwarding works again");
            }
            return rows.size();
        } catch (IOException | SQLException | RuntimeException e) {
            String cause = e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString();
            if (!cause.equals(failure)) {
                failure = cause;
                warnings.accept("Changes wait in belfry_app_outbox, and forwarding is tried again. " + quoted(cause));
            }
            return 0;
        }
    }

    private void forward(List<OutboxRow> rows) throws IOException, SQLException, InterruptedException {
        try {
            settle(rows, route.post(rows));
            batch = Math.min(BATCH, batch + 1 + batch / 8);
        } catch (ChangesRoute.TooLarge e) {
            batch = Math.max(1, rows.size() / 2);
            if (rows.size() == 1) {
                settle(rows, List.of(new ChangesRoute.Result("refused", String.valueOf(e.getMessage()))));
            }
        }
    }

    private void settle(List<OutboxRow> rows, List<ChangesRoute.Result> results) throws SQLException {
        List<Long> applied = new ArrayList<>();
        Map<Long, String> refusals = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            ChangesRoute.Result result = results.get(i);
            if (result.outcome().equals("applied")) {
                applied.add(rows.get(i).id());
            } else if (!result.outcome().equals("held")) {
                refusals.put(rows.get(i).id(), result.reason());
            }
        }
        table.settle(applied, refusals);
        refusals.forEach((id, reason) -> warnings.accept("Belfry refused row " + id
                + " of belfry_app_outbox, and later changes of its event wait. " + quoted(reason)));
    }

    /** A reason may quote an event, which must not break the log's lines. */
    private static String quoted(String text) {
        return Json.write(Json.object().textNode(text));
    }
}
