package org.belfry.service.routing.subscription;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.TreeMap;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/** Finds the type of a target. */
@ApplicationScoped
public class TargetTypes {
    @Inject
    Instance<TargetType> beans;

    private final Map<String, TargetType> types = new TreeMap<>();

    /** Done once, since each iteration over the beans creates the dependent ones again. */
    @PostConstruct
    void findTypes() {
        beans.forEach(type -> types.put(type.name(), type));
    }

    public TargetType of(ObjectNode target) {
        TargetType type = types.get(target.path("type").asText());
        if (type == null) {
            throw new BelfryException(Reason.INVALID, "target.type must be one of " + types.keySet());
        }
        return type;
    }
}
