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
 * node's kernel or a proxy still answers. So a transaction that takes Belfry's locks carries its node's label, and any
 * node ends all those of a label once the database has waited too long on one of them. An application may take as long as
 * it likes, so its transaction is ended only if its node's heartbeat has stopped too.
 */
@ApplicationScoped
public class StalledTransactions {
    private static final Logger LOG = Logger.getLogger(StalledTransactions.class.getName());
    private static final Duration LIMIT = Duration.ofSeconds(18);
    private static final Duration PERIOD = Duration.ofSeconds(2);
    private static final String OWN = "belfry transaction ";
    private static final String APPLICATION = "belfry application ";

    /**
     * The database's own timeout serves when no node can run this class. It is not enough alone: it misses a statement
     * that is half sent, and it starts anew for each transaction that was waiting for the same lock.
     */
    private static final String LABEL_OWN = """
            select set_config('application_name', ?, true), set_config('lock_timeout', ?, true),
                   set_config('idle_in_transaction_session_timeout', '25s', true)""";

    private static final String HEARTBEAT = """
            with old as (delete from belfry_heartbeat where node <> ? and seen_at < now() - interval '1 day')
            insert into belfry_heartbeat values (?, now()) on conflict (node) do update set seen_at = now()""";

    private static final String END = """
            with labelled as (
                select pid, application_name, wait_event, state_change from pg_stat_activity
                where datname = current_database() and usename = current_user
                  and (starts_with(application_name, '%1$s') or starts_with(application_name, '%2$s'))),
            stalled as (
                select application_name from labelled
                where wait_event in ('ClientRead', 'ClientWrite') and state_change < now() - ?::interval
                except select '%2$s' || node from belfry_heartbeat where seen_at >= now() - ?::interval)
            select count(pg_terminate_backend(pid)) from labelled join stalled using (application_name)""".formatted(OWN, APPLICATION);

    private final Worker worker = new Worker("stalled transaction ender", Duration.ZERO, this::round);
    private long lastHeartbeat = System.nanoTime() - LIMIT.toNanos();

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    static void labelOwn(Database database) {
        database.list(LABEL_OWN, row -> true, OWN + database.node(), Sql.setting(LockQueue.LONGEST_WAIT));
    }

    static String applicationLabel(Database database) {
        return APPLICATION + database.node();
    }

    static void label(Database database, String label) {
        database.list("select set_config('application_name', ?, true)", row -> true, label);
    }

    static void heartbeat(Database database) {
        database.update(HEARTBEAT, database.node(), database.node());
    }

    /** Says how many it ended. */
    static long end(Sql sql, Duration limit) {
        long ended = sql.number(END, limit.toString(), limit.toString());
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

    /** After a pause of the database every node looks silent, so they get one round to show that they are not. */
    private Duration round() {
        heartbeat(database);
        long previous = lastHeartbeat;
        lastHeartbeat = System.nanoTime();
        if (lastHeartbeat - previous < LIMIT.toNanos() / 2) {
            end(database, LIMIT);
        }
        return PERIOD;
    }
}
