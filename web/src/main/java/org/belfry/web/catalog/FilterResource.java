package org.belfry.web.catalog;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import org.belfry.service.access.Role;
import org.belfry.service.events.filter.DropCounter;
import org.belfry.service.events.filter.SinkFilter;
import org.belfry.web.conditions.Conditional;
import org.belfry.web.conditions.ConditionalWrites;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.jspecify.annotations.Nullable;

/** The owner's sink filter. */
@Path("filter")
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
@Allow(Role.ADMIN)
public class FilterResource {
    @Inject
    Call call;

    @Inject
    ConditionalWrites conditional;

    @Inject
    SinkFilter filter;

    @Inject
    DropCounter drops;

    /** The count and any warnings are ignored in a request, so that what was read can be written back. */
    @JsonIgnoreProperties("warnings")
    public record Filter(@Nullable String drop, long dropped) {}

    @GET
    public Filter get() {
        return new Filter(filter.selector(call.owner()).orElse(null), drops.count(call.owner()));
    }

    @PUT
    @Conditional
    public Filter put(@Context HttpHeaders http, Filter given) {
        conditional.run(http, this::get, () -> filter.set(call.caller(), given.drop()));
        return get();
    }

    @DELETE
    @Conditional
    public void delete(@Context HttpHeaders http) {
        conditional.run(http, this::get, () -> filter.set(call.caller(), null));
    }
}
