package org.belfry.service.operations.status;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.belfry.BelfryException;
import org.belfry.internal.link.Broker;
import org.belfry.service.delivery.Deliveries;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.lifecycle.Brokers;
import org.belfry.service.platform.lifecycle.TimedCalls;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.RelayCursors;
import org.belfry.service.routing.subscription.ListenerPortType;
import org.jspecify.annotations.Nullable;

/** Finds what waits for an owner's subscriptions, wherever it is: in the journal, at the broker or as deliveries. */
@ApplicationScoped
public class Backlogs {
    /** The unsent changes of the owner as a whole, in a first row with an empty name, and then of each subscription. */
    private static final String UNSENT = """
            with outbox as (select count(*) as changes, min(changed_at) as oldest from belfry_outbox where owner = ?)
            select s.*, head - sent + outbox.changes as changes,
                   least((select changed_at from belfry_journal where owner = s.owner and position = sent + 1), outbox.oldest) as oldest
            from (select owner, sent, name, target_type, target, enabled, waiting from %s subscriptions
                  union all
                  select owner, sent, '', '', '{}', true, 0::bigint from belfry_relay_cursor) s
            join belfry_journal_head using (owner), outbox
            where s.owner = ? order by name""".formatted(RelayCursors.SUBSCRIPTIONS);

    private static final Duration BROKER_LIMIT = Duration.ofSeconds(2);

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Database database;

    @Inject
    Deliveries deliveries;

    @Inject
    Clock clock;

    private TimedCalls brokerCalls;

    /** How an owner stands. The backlog is the committed changes that the broker has not had. */
    public record Standing(long backlog, double lagSeconds, List<OfSubscription> subscriptions) {}

    /**
     * How a subscription stands. What only the broker knows is null while it is away.
     *
     * @param backlog what waits in its queue, and in the journal because that queue is full
     * @param behind journal entries not yet checked against its selector
     */
    public record OfSubscription(
            String name,
            String type,
            boolean enabled,
            @Nullable Long backlog,
            long behind,
            double lagSeconds,
            @Nullable Long dead,
            @Nullable Long delivered,
            @Nullable Integer consumers) {}

    private record Unsent(long changes, @Nullable Instant oldest) {}

    private record Row(String name, String type, boolean enabled, Unsent unsent, long heldBack) {
        boolean isPort() {
            return type.equals(ListenerPortType.NAME);
        }
    }

    private record Queued(
            @Nullable Long backlog,
            @Nullable Long dead,
            @Nullable Long delivered,
            @Nullable Integer consumers,
            @Nullable Instant oldest) {
        static final Queued UNKNOWN = new Queued(null, null, null, null, null);
        static final Queued NOTHING = new Queued(0L, 0L, 0L, null, null);
    }

    @PostConstruct
    void assemble() {
        brokerCalls = new TimedCalls("broker", threads);
    }

    public Standing of(String owner) {
        List<Row> all = database.list(UNSENT, Backlogs::row, owner, owner);
        Unsent unsent = all.get(0).unsent();
        List<Row> rows = all.subList(1, all.size());
        Map<String, Queued> deliveryQueues = new HashMap<>();
        for (Deliveries.Tally tally : deliveries.tallies(owner)) {
            deliveryQueues.put(
                    tally.subscription(),
                    new Queued(tally.pending(), tally.dead(), tally.delivered(), null, tally.oldestPending()));
        }
        Map<String, Queued> ports =
                atBroker(owner, rows.stream().filter(Row::isPort).toList());
        List<OfSubscription> subscriptions = new ArrayList<>();
        for (Row row : rows) {
            Queued queued = row.isPort()
                    ? ports.getOrDefault(row.name(), Queued.UNKNOWN)
                    : deliveryQueues.getOrDefault(row.name(), Queued.NOTHING);
            subscriptions.add(combine(row, queued));
        }
        return new Standing(unsent.changes(), age(unsent.oldest()), subscriptions);
    }

    /** A batched port's backlog is a number of messages, so its notifications in the journal count as full batches. */
    private static Row row(ResultSet row) throws SQLException {
        int batch = ListenerPortType.batch(Documents.read(row.getString("target"), ObjectNode.class));
        return new Row(
                row.getString("name"),
                row.getString("target_type"),
                row.getBoolean("enabled"),
                new Unsent(row.getLong("changes"), RowReader.instantOrNull(row, "oldest")),
                (row.getLong("waiting") + batch - 1) / batch);
    }

    private OfSubscription combine(Row row, Queued queued) {
        return new OfSubscription(
                row.name(),
                row.type(),
                row.enabled(),
                queued.backlog() == null ? null : queued.backlog() + row.heldBack(),
                row.unsent().changes(),
                Math.max(age(queued.oldest()), age(row.unsent().oldest())),
                queued.dead(),
                queued.delivered(),
                queued.consumers());
    }

    /** The ports that the broker has described in time, by name. */
    private Map<String, Queued> atBroker(String owner, List<Row> ports) {
        Map<String, Queued> described = new ConcurrentHashMap<>();
        try {
            return ports.isEmpty()
                    ? described
                    : brokerCalls.call(BROKER_LIMIT, () -> {
                        for (Row port : ports) {
                            Broker.PortState state = Brokers.running().portState(owner, port.name());
                            described.put(
                                    port.name(),
                                    new Queued(
                                            state.waiting(),
                                            state.dead(),
                                            state.delivered(),
                                            state.consumers(),
                                            state.oldest()));
                        }
                        return described;
                    });
        } catch (BelfryException brokerIsAway) {
            return described;
        }
    }

    private double age(@Nullable Instant time) {
        return time == null
                ? 0
                : Math.max(0, Duration.between(time, clock.instant()).toMillis()) / 1000.0;
    }
}
