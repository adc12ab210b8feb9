package org.belfry.web.groups;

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
import org.belfry.service.access.Role;
import org.belfry.service.platform.database.Page;
import org.belfry.service.routing.group.Group;
import org.belfry.service.routing.group.Groups;
import org.belfry.web.conditions.Conditional;
import org.belfry.web.conditions.ConditionalWrites;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.belfry.web.http.Replies;

/** Event groups. */
@Path("groups")
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class GroupsResource {
    @Inject
    Call call;

    @Inject
    ConditionalWrites conditional;

    @Inject
    Groups groups;

    @GET
    @Allow(Role.CONSUMER)
    @AllowedParameters({"limit", "after"})
    public Page<Group> list(@Context UriInfo uri) {
        Parameters parameters = new Parameters(uri);
        return groups.list(call.owner(), parameters.after(), parameters.limit());
    }

    @GET
    @Path("{name}")
    @Allow(Role.CONSUMER)
    public Group get(@PathParam("name") String name) {
        return groups.get(call.owner(), name);
    }

    @PUT
    @Path("{name}")
    @Allow(Role.ADMIN)
    @Conditional
    public Response put(@PathParam("name") String name, @Context HttpHeaders http, Group group) {
        return Replies.put(
                conditional.apply(http, () -> get(name), () -> groups.put(call.caller(), name, group)), get(name));
    }

    @DELETE
    @Path("{name}")
    @Allow(Role.ADMIN)
    @Conditional
    public void delete(@PathParam("name") String name, @Context HttpHeaders http) {
        conditional.run(http, () -> get(name), () -> groups.delete(call.caller(), name));
    }
}
