package org.belfry.service.jobs.types;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.belfry.CommonBaseEvent;
import org.belfry.EventQuery;
import org.belfry.service.access.Caller;
import org.belfry.service.events.store.Queries;
import org.belfry.service.jobs.engine.JobRun;
import org.belfry.service.jobs.engine.JobType;
import org.belfry.service.platform.database.Page;
import org.belfry.service.routing.group.Groups;

/** Writes the events that a query selects as JSON Lines, which can be published again as they are. */
@ApplicationScoped
public class ExportJob implements JobType {
    private static final int PAGE = 1000;

    @Inject
    Queries queries;

    @Inject
    Groups groups;

    @Inject
    Clock clock;

    @Override
    public String name() {
        return "export";
    }

    @Override
    public Selection accept(Caller caller, ObjectNode parameters) {
        Selection events = JobType.read(parameters, Selection.class).normal();
        groups.get(caller.owner(), events.query(clock.instant()).getGroup());
        return events;
    }

    @Override
    public Map<String, Long> run(JobRun run) {
        String owner = run.caller().owner();
        EventQuery query =
                run.parameters(Selection.class).query(clock.instant()).limit(PAGE);
        Queries stored = queries.withStoredSelectors();
        run.expect(stored.count(owner, query));
        long events = 0;
        long bytes = 0;
        String after = null;
        do {
            Page<CommonBaseEvent> page = stored.page(owner, query.after(after));
            byte[] part = page.items().stream()
                    .map(event -> event.toJson() + '\n')
                    .collect(Collectors.joining())
                    .getBytes(UTF_8);
            run.write(part);
            events += page.items().size();
            bytes += part.length;
            run.progress(events);
            after = page.next();
        } while (after != null);
        return new TreeMap<>(Map.of("events", events, "bytes", bytes));
    }
}
