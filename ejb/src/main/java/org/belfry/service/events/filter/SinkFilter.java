package org.belfry.service.events.filter;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.selector.Selector;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.events.rulecache.RuleCache;
import org.belfry.service.events.rulecache.RuleCacheVersions;
import org.belfry.service.events.store.Admission;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Selectors;
import org.jspecify.annotations.Nullable;

/** Drops the published events that match an owner's selector. Their publish still succeeds, with a warning. */
@ApplicationScoped
public class SinkFilter implements Admission {
    @Inject
    Database database;

    @Inject
    RuleCacheVersions versions;

    @Inject
    DropCounter drops;

    @Inject
    Event<AdminChange> changes;

    private RuleCache<Optional<Selector>> unwanted;

    @PostConstruct
    void assemble() {
        unwanted = new RuleCache<>(versions, owner -> selector(owner).map(Selectors::stored));
    }

    /** The selector of the events to drop. */
    public Optional<String> selector(String owner) {
        return database.first(
                "select selector from belfry_sink_filter where owner = ?", row -> row.getString(1), owner);
    }

    /** Sets the selector in the thread's transaction. Null or blank text, unlike elsewhere, selects nothing. */
    public void set(Caller caller, @Nullable String selector) {
        String owner = caller.owner();
        versions.locked(owner, () -> {
            String before = selector(owner).orElse(null);
            String wanted = Selectors.storable(selector, before);
            if (!Objects.equals(before, wanted)) {
                database.update("delete from belfry_sink_filter where owner = ?", owner);
                if (wanted != null) {
                    database.update("insert into belfry_sink_filter values (?, ?)", owner, wanted);
                }
                versions.changed(owner);
                changes.fire(new AdminChange(caller, owner, "filter", "sink", shown(before), shown(wanted)));
            }
            return true;
        });
    }

    @Override
    public List<CommonBaseEvent> admit(String owner, List<CommonBaseEvent> offered, Consumer<String> warnings) {
        List<CommonBaseEvent> kept = unwanted.get(owner)
                .map(drop -> offered.stream()
                        .filter(event -> {
                            database.keepAlive();
                            return !drop.matches(event);
                        })
                        .toList())
                .orElse(offered);
        int dropped = offered.size() - kept.size();
        if (dropped > 0) {
            drops.add(owner, dropped);
            warnings.accept("The sink filter dropped " + dropped + " of " + offered.size() + " events");
        }
        return kept;
    }

    /** Before the catalog, since an event that no one wants need not be well formed. */
    @Override
    public int rank() {
        return -1;
    }

    private static @Nullable Map<String, String> shown(@Nullable String selector) {
        return selector == null ? null : Map.of("drop", selector);
    }
}
