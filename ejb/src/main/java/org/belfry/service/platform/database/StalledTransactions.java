package org.belfry.service.platform.database;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.logging.Logger;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.service.platform.lifecycle.Worker;

/**
 * Frees the locks of a node that is paused, or whose connections have gone silent. TCP cannot notice that, because the
 * node's kernel or a proxy still answers. Belfry's own transactions carry their node's label, and any node ends all
 * those of a label once the database has waited too long on one of them. Applications' transactions have no label.
 */
@ApplicationScoped
public class StalledTransactions {
    private static final Logger LOG = Logger.getLogger(StalledTransactions.class.getName());
    private static final Duration LIMIT = Duration.ofSeconds(18);
    private static final Duration PERIOD = Duration.ofSeconds(2);
    private static final String PREFIX = "belfry transaction ";

    /**
     * The database's own timeout serves when no node can run this class. It is not enough alone: it misses a statement
     * that is half sent, and it starts anew for each transaction that was waiting for the same lock.
     */
    private static final String LABEL = """
            select set_config('application_name', ?, true),
                   set_config('idle_in_transaction_session_timeout', '25s', true)""";

    private static final String END = """
            with labelled as (
                select pid, application_name, wait_event, state_change from pg_stat_activity
                where datname = current_database() and usename = current_user and starts_with(application_name, ?))
            select count(pg_terminate_backend(pid)) from labelled where application_name in (
                select application_name from labelled
                where wait_event in ('ClientRead', 'ClientWrite') and state_change < now() - ?::interval)""";

    private final Worker worker = new Worker("stalled transaction ender", Duration.ZERO, () -> {
        end(this.database, LIMIT);
        return PERIOD;
    });

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    static void label(Sql transaction, String node) {
        transaction.list(LABEL, row -> true, PREFIX + node);
    }

    /** Says how many it ended. */
    static long end(Sql sql, Duration limit) {
        long ended = sql.number(END, PREFIX, limit.toString());
        if (ended > 0) {
            LOG.warning(() -> "A node has been silent for " + limit.toSeconds() + " s in the middle of a transaction. "
                    + "Its " + ended + " transactions were rolled back, so that others can take their locks");
        }
        return ended;
    }

    void start(@Observes Phase.Started started) {
        worker.start(threads);
    }

    void stop(@Observes Phase.Stopping stopping) {
        worker.stop();
    }
}
