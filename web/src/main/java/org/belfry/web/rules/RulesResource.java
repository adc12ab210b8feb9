package org.belfry.web.rules;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.belfry.service.access.Role;
import org.belfry.service.operations.bundle.Bundle;
import org.belfry.service.operations.bundle.Bundles;
import org.belfry.service.operations.bundle.Diff;
import org.belfry.service.routing.relay.Dispatcher;
import org.belfry.web.conditions.Conditional;
import org.belfry.web.conditions.ConditionalWrites;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.jspecify.annotations.Nullable;

/** Exports, compares and imports bundles. */
@Path("rules")
@ApplicationScoped
@Allow(Role.ADMIN)
@Produces(MediaType.APPLICATION_JSON)
public class RulesResource {
    private static final String YAML = "application/yaml";

    @Inject
    Call call;

    @Inject
    ConditionalWrites conditional;

    @Inject
    Bundles bundles;

    @Inject
    Dispatcher dispatcher;

    @GET
    @Produces({MediaType.APPLICATION_JSON, YAML, "application/x-yaml", "text/yaml"})
    public Response export(@Context HttpHeaders http) throws IOException {
        Bundle bundle = bundles.export(call.owner());
        boolean yaml = http.getAcceptableMediaTypes().stream()
                .filter(type -> isYaml(type) || type.isCompatible(MediaType.APPLICATION_JSON_TYPE))
                .findFirst()
                .filter(RulesResource::isYaml)
                .isPresent();
        return (yaml ? Response.ok(BundleFiles.yaml(bundle), YAML) : Response.ok(bundle, MediaType.APPLICATION_JSON))
                .build();
    }

    @PUT
    @Conditional
    @AllowedParameters("prune")
    public Diff apply(@Context HttpHeaders http, @Context UriInfo uri, InputStream body) throws IOException {
        Bundle bundle = BundleFiles.read(body, isYaml(http.getMediaType()));
        Diff diff = conditional.apply(
                http, () -> bundles.export(call.owner()), () -> bundles.apply(call.caller(), bundle, prune(uri)));
        dispatcher.syncPortsIfPossible(call.owner());
        return diff;
    }

    @POST
    @Path("diff")
    @AllowedParameters("prune")
    public Diff diff(@Context HttpHeaders http, @Context UriInfo uri, InputStream body) throws IOException {
        return bundles.diff(call.caller(), BundleFiles.read(body, isYaml(http.getMediaType())), prune(uri));
    }

    private static boolean prune(UriInfo uri) {
        Parameters parameters = new Parameters(uri);
        parameters.requireNoneEmpty();
        return parameters.flag("prune", false);
    }

    private static boolean isYaml(@Nullable MediaType type) {
        return type != null && type.getSubtype().toLowerCase(Locale.ROOT).endsWith("yaml");
    }
}
