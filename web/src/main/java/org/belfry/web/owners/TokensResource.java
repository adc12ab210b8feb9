package org.belfry.web.owners;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.belfry.service.access.Caller;
import org.belfry.service.access.Role;
import org.belfry.service.access.Token;
import org.belfry.service.access.Tokens;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Documents;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.jspecify.annotations.Nullable;

/** Tokens. */
@Path("tokens")
@ApplicationScoped
@Allow(Role.ADMIN)
@Produces(MediaType.APPLICATION_JSON)
public class TokensResource {
    @Inject
    Call call;

    @Inject
    Tokens tokens;

    /** When a token ends; null for never. */
    public record Expiry(@Nullable Instant expiresAt) {}

    /** Whom a token stands for, with the roles that its own imply. */
    public record Holder(String owner, String name, List<Role> roles) {}

    @POST
    public Response issue(Tokens.Request request) {
        return Response.status(Response.Status.CREATED)
                .entity(tokens.issue(call.caller(), request))
                .build();
    }

    @GET
    @AllowedParameters({"owner", "limit", "after"})
    public Page<Token.Summary> list(@Context UriInfo uri) {
        Parameters parameters = new Parameters(uri);
        return tokens.list(call.caller(), parameters.text("owner"), parameters.after(), parameters.limit());
    }

    @GET
    @Path("current")
    @Allow({Role.CREATOR, Role.CONSUMER, Role.UPDATER})
    public Holder current() {
        Caller caller = call.caller();
        return new Holder(
                caller.owner(),
                caller.name(),
                Arrays.stream(Role.values()).filter(caller::has).toList());
    }

    /** A merge patch: a null takes the expiry away, and leaving the field out keeps it. */
    @PATCH
    @Path("{id}")
    public Token.Summary expire(@PathParam("id") String id, ObjectNode patch) {
        Instant time = Documents.bind(patch, Expiry.class).expiresAt();
        return patch.has("expiresAt") ? tokens.expire(call.caller(), id, time) : tokens.get(call.caller(), id);
    }

    @DELETE
    @Path("{id}")
    public void revoke(@PathParam("id") String id) {
        tokens.revoke(call.caller(), id);
    }
}
