package org.belfry.web.events;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.Role;
import org.belfry.service.events.change.Change;
import org.belfry.service.events.change.ChangeBatches;
import org.belfry.settings.LimitSettings;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.Bodies;
import org.belfry.web.http.JsonBodies;
import org.jspecify.annotations.Nullable;

/** Takes a batch from an application's outbox. */
@Path("changes")
@ApplicationScoped
public class ChangesResource {
    /** An event's text is a JSON string here, which can double its size. */
    private final long largest = 2 * LimitSettings.EVENT_SIZE.get() + (256 << 10);

    @Inject
    Call call;

    @Inject
    ChangeBatches batches;

    record Batch(@Nullable List<Change> items) {}

    @POST
    @Allow({Role.CREATOR, Role.UPDATER})
    @Produces(MediaType.APPLICATION_JSON)
    public Map<String, List<ChangeBatches.Result>> apply(InputStream body) throws IOException {
        List<Change> changes = JsonBodies.parse(
                        Bodies.read(body, largest, "twice " + LimitSettings.EVENT_SIZE.key()), Batch.class)
                .items();
        if (changes == null || changes.stream().anyMatch(Objects::isNull)) {
            throw new BelfryException(Reason.INVALID, "items must be an array of changes");
        }
        return Map.of("items", batches.apply(call.caller(), changes));
    }
}
