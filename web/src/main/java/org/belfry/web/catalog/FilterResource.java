package org.belfry.web.catalog;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.belfry.service.access.Role;
import org.belfry.service.events.filter.DropCounter;
import org.belfry.service.events.filter.SinkFilter;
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
    public Filter put(Filter given) {
        filter.set(call.caller(), given.drop());
        return get();
    }

    @DELETE
    public void delete() {
        filter.set(call.caller(), null);
    }
}
