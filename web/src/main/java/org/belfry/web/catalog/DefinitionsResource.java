package org.belfry.web.catalog;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.belfry.EventDefinition;
import org.belfry.service.access.Role;
import org.belfry.service.events.catalog.Definitions;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Names;
import org.belfry.web.conditions.Conditional;
import org.belfry.web.conditions.ConditionalWrites;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.belfry.web.http.Replies;

/** The event catalog. Those who publish need to read it as much as those who consume. */
@Path("definitions")
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class DefinitionsResource {
    @Inject
    Call call;

    @Inject
    ConditionalWrites conditional;

    @Inject
    Definitions definitions;

    @GET
    @Allow({Role.CREATOR, Role.CONSUMER})
    @AllowedParameters({"limit", "after"})
    public Page<EventDefinition> list(@Context UriInfo uri) {
        Parameters parameters = new Parameters(uri);
        return definitions.list(call.owner(), parameters.after(), parameters.limit());
    }

    @GET
    @Path("{name}")
    @Allow({Role.CREATOR, Role.CONSUMER})
    public EventDefinition get(@PathParam("name") String name) {
        return definitions.find(call.owner(), name).orElseThrow(() -> Names.notFound("definition", name));
    }

    @PUT
    @Path("{name}")
    @Allow(Role.ADMIN)
    @Conditional
    public Response put(@PathParam("name") String name, @Context HttpHeaders http, EventDefinition given) {
        Names.requireSame(name, given.name());
        EventDefinition definition =
                new EventDefinition(name, given.parent(), given.description(), given.enforcement(), given.fields());
        return Replies.put(
                conditional.apply(http, () -> get(name), () -> definitions.put(call.caller(), definition)), definition);
    }

    @DELETE
    @Path("{name}")
    @Allow(Role.ADMIN)
    @Conditional
    public void delete(@PathParam("name") String name, @Context HttpHeaders http) {
        if (!conditional.apply(http, () -> get(name), () -> definitions.delete(call.caller(), name))) {
            throw Names.notFound("definition", name);
        }
    }
}
