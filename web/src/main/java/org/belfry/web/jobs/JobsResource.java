package org.belfry.web.jobs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.util.Arrays;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.Role;
import org.belfry.service.jobs.engine.Job;
import org.belfry.service.jobs.engine.JobState;
import org.belfry.service.jobs.engine.Jobs;
import org.belfry.service.jobs.engine.Outputs;
import org.belfry.service.platform.database.Page;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.jspecify.annotations.Nullable;

/** Jobs. */
@Path("jobs")
@ApplicationScoped
@Allow(Role.ADMIN)
@Produces(MediaType.APPLICATION_JSON)
public class JobsResource {
    @Inject
    Call call;

    @Inject
    Jobs jobs;

    @Inject
    Outputs outputs;

    @POST
    public Response submit(Jobs.Request request) {
        Jobs.Submitted submitted = jobs.submit(call.caller(), request);
        return Response.status(submitted.isNew() ? Response.Status.ACCEPTED : Response.Status.OK)
                .entity(submitted.job())
                .build();
    }

    @GET
    @AllowedParameters({"state", "type", "limit", "after"})
    public Page<Job> list(@Context UriInfo uri) {
        Parameters parameters = new Parameters(uri);
        return jobs.list(
                call.caller(),
                state(parameters.text("state")),
                parameters.text("type"),
                parameters.after(),
                parameters.limit());
    }

    @GET
    @Path("{id}")
    public Job get(@PathParam("id") String id) {
        return jobs.get(call.caller(), id);
    }

    @POST
    @Path("{id}/cancel")
    public Job cancel(@PathParam("id") String id) {
        return jobs.cancel(call.caller(), id);
    }

    /** The length lets a client tell a whole download from one that was cut short. */
    @GET
    @Path("{id}/output")
    @Produces(MediaType.WILDCARD)
    public Response output(@PathParam("id") String id) {
        Job job = get(id);
        StreamingOutput content = out -> outputs.copy(job, out);
        return Response.ok(content, "application/x-ndjson")
                .header(HttpHeaders.CONTENT_LENGTH, outputs.size(job))
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"events-" + job.id() + ".ndjson\"")
                .build();
    }

    private static @Nullable JobState state(@Nullable String text) {
        return text == null
                ? null
                : Arrays.stream(JobState.values())
                        .filter(state -> state.toString().equals(text))
                        .findFirst()
                        .orElseThrow(() -> new BelfryException(
                                Reason.INVALID, "state must be one of " + List.of(JobState.values())));
    }
}
