package org.belfry.web.owners;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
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
import org.belfry.service.access.owner.Owners;
import org.belfry.service.access.owner.Owners.Owner;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Names;
import org.belfry.web.conditions.Conditional;
import org.belfry.web.conditions.ConditionalWrites;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.belfry.web.http.Replies;

/** Owners. */
@Path("owners")
@ApplicationScoped
@Allow(Role.SUPERADMIN)
@Produces(MediaType.APPLICATION_JSON)
public class OwnersResource {
    @Inject
    Call call;

    @Inject
    ConditionalWrites conditional;

    @Inject
    Owners owners;

    @GET
    @AllowedParameters({"limit", "after"})
    public Page<Owner> list(@Context UriInfo uri) {
        Parameters parameters = new Parameters(uri);
        return owners.list(parameters.after(), parameters.limit());
    }

    @GET
    @Path("{key}")
    public Owner get(@PathParam("key") String key) {
        return owners.find(key).orElseThrow(() -> Names.notFound("owner", key));
    }

    @PUT
    @Path("{key}")
    @Conditional
    public Response put(@PathParam("key") String key, @Context HttpHeaders http, Owner owner) {
        return Replies.put(
                conditional.apply(http, () -> get(key), () -> owners.put(call.caller(), key, owner)), get(key));
    }
}
