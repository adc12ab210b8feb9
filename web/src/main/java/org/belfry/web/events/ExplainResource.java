package org.belfry.web.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.belfry.internal.selector.Explanation;
import org.belfry.internal.selector.Selector;
import org.belfry.service.access.Role;
import org.belfry.service.events.store.Queries;
import org.belfry.service.platform.text.Names;
import org.belfry.service.platform.text.Selectors;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.jspecify.annotations.Nullable;

/** Tries a selector on an event, and publishes nothing. */
@Path("selectors/explain")
@ApplicationScoped
public class ExplainResource {
    @Inject
    Call call;

    @Inject
    Queries queries;

    /** A selector with an event, or with the id of a stored one. */
    public record Trial(
            @Nullable String selector,
            @Nullable ObjectNode event,
            @Nullable String globalInstanceId) {}

    /** Its fields are named as in a trace. */
    public record Verdict(
            boolean matched,
            String reason,
            List<Explanation.Term> failed,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> warnings) {}

    @POST
    @Allow(Role.CONSUMER)
    @Produces(MediaType.APPLICATION_JSON)
    public Verdict explain(Trial trial) {
        Selector selector = Selectors.given(trial.selector());
        Explanation why = selector.explain(subject(trial.event(), trial.globalInstanceId()));
        return new Verdict(why.matches(), why.reason(), why.failed(), selector.warnings());
    }

    private CommonBaseEvent subject(@Nullable ObjectNode event, @Nullable String id) {
        if (event != null && id == null) {
            return Events.of(event);
        }
        if (event == null && id != null) {
            return queries.get(call.owner(), id).orElseThrow(() -> Names.notFound("event", id));
        }
        throw new BelfryException(Reason.INVALID, "Give either an event or the globalInstanceId of a stored one");
    }
}
