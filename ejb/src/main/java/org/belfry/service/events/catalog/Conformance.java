package org.belfry.service.events.catalog;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Spelling;
import org.belfry.service.events.rulecache.RuleCache;
import org.belfry.service.events.rulecache.RuleCacheVersions;
import org.belfry.service.events.store.Admission;

/** Checks events against their definitions as they are published or updated. */
@ApplicationScoped
public class Conformance implements Admission {
    private static final Logger LOG = Logger.getLogger(Conformance.class.getName());
    private static final int MOST_WARNINGS = 100;
    private static final int MOST_FAULTS = 10;

    /** The sink and the inbox have no reply to warn in, so each definition's first warning is also logged. */
    private record Loaded(CompiledDefinitions compiled, Set<String> logged) {}

    @Inject
    Definitions definitions;

    @Inject
    RuleCacheVersions versions;

    private RuleCache<Loaded> loaded;

    @PostConstruct
    void assemble() {
        loaded = new RuleCache<>(
                versions,
                owner -> new Loaded(new CompiledDefinitions(definitions.byName(owner)), ConcurrentHashMap.newKeySet()));
    }

    /** How the event breaks its definition. */
    public List<String> faults(String owner, CommonBaseEvent event) {
        return loaded.get(owner).compiled().faults(event);
    }

    @Override
    public List<CommonBaseEvent> admit(String owner, List<CommonBaseEvent> offered, Consumer<String> warnings) {
        Loaded rules = loaded.get(owner);
        int faulty = 0;
        for (CommonBaseEvent event : rules.compiled().isEmpty() ? List.<CommonBaseEvent>of() : offered) {
            List<String> faults = rules.compiled().faults(event);
            if (faults.isEmpty()) {
                continue;
            }
            String name = String.valueOf(event.getExtensionName());
            String message = describe(event, name, faults);
            if (rules.compiled().refusesFaultsOf(event)) {
                throw new BelfryException(Reason.INVALID, message);
            }
            if (rules.logged().add(name)) {
                LOG.warning(() -> message + ". It is stored for '" + owner + "'; more like it will not be logged");
            }
            if (++faulty <= MOST_WARNINGS) {
                warnings.accept(message);
            }
        }
        if (faulty > MOST_WARNINGS) {
            warnings.accept((faulty - MOST_WARNINGS) + " more events break their definitions");
        }
        return offered;
    }

    @Override
    public void checkUpdate(String owner, CommonBaseEvent changed) {
        admit(owner, List.of(changed), warning -> {});
    }

    private static String describe(CommonBaseEvent event, String name, List<String> faults) {
        return "The event " + Spelling.quote(String.valueOf(event.getGlobalInstanceId())) + " breaks the definition "
                + Spelling.quote(name) + ": "
                + String.join("; ", faults.subList(0, Math.min(faults.size(), MOST_FAULTS)))
                + (faults.size() > MOST_FAULTS ? "; and " + (faults.size() - MOST_FAULTS) + " more" : "");
    }
}
