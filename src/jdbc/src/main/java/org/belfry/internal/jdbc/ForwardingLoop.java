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
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(5);
    private static final Duration LONGEST_IDLE_PAUSE = Duration.ofMillis(200);
    private static final Duration LONGEST_FAILURE_PAUSE = Duration.ofSeconds(2);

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
        try {
            Duration pause = Duration.ZERO;
            while (!stop.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                pause = round() ? Duration.ZERO : longer(pause);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Lets the batch that is under way finish. */
    public void stop() {
        stop.countDown();
    }

    private Duration longer(Duration pause) {
        Duration longest = failure == null ? LONGEST_IDLE_PAUSE : LONGEST_FAILURE_PAUSE;
        Duration next = pause.plus(pause.dividedBy(2)).plus(SHORTEST_PAUSE);
        return next.compareTo(longest) < 0 ? next : longest;
    }

    /** Says whether there was work, and it went well. */
    private boolean round() throws InterruptedException {
        try {
            List<OutboxRow> rows = table.claim(batch);
            if (!rows.isEmpty()) {
                forward(rows);
            }
            if (failure != null) {
                failure = null;
                warnings.accept("Forwarding works again");
            }
            return !rows.isEmpty();
        } catch (IOException | SQLException | RuntimeException e) {
            String cause = e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString();
            if (!cause.equals(failure)) {
                failure = cause;
                warnings.accept("Changes wait in belfry_app_outbox, and forwarding is tried again. " + quoted(cause));
            }
            return false;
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
