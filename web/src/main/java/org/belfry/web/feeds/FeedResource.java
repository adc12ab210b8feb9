package org.belfry.web.feeds;

import com.fasterxml.jackson.databind.util.RawValue;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.time.Duration;
import java.util.List;
import org.belfry.service.access.Authenticator;
import org.belfry.service.access.Role;
import org.belfry.service.delivery.DeliveryMetrics;
import org.belfry.service.platform.database.Page;
import org.belfry.service.routing.feed.FeedReader;
import org.belfry.service.routing.feed.Feeds;
import org.belfry.service.routing.journal.Notification;
import org.belfry.web.guard.Allow;
import org.belfry.web.guard.Call;
import org.belfry.web.http.AllowedParameters;
import org.belfry.web.http.Parameters;
import org.belfry.web.memory.MemoryBudget;

/** The long poll. */
@Path("groups/{name}/notifications")
@ApplicationScoped
public class FeedResource {
    private static final int LONGEST_WAIT = 300;

    @Inject
    Call call;

    @Inject
    Feeds feeds;

    @Inject
    Readers readers;

    @Inject
    MemoryBudget budget;

    @Inject
    DeliveryMetrics metrics;

    @Inject
    Authenticator authenticator;

    @GET
    @Allow(Role.CONSUMER)
    @Produces(MediaType.APPLICATION_JSON)
    @AllowedParameters({"selector", "wait", "limit", "after"})
    public void poll(@PathParam("name") String name, @Context UriInfo uri, @Suspended AsyncResponse response) {
        Parameters parameters = new Parameters(uri);
        int limit = parameters.limit();
        Duration wait = Duration.ofSeconds(parameters.number("wait", 0, 0, LONGEST_WAIT));
        FeedReader feed = feeds.open(call.owner(), name, parameters.text("selector"), parameters.text("after"));
        List<Notification> ready = feed.next(limit, call.closeAtEnd(budget.empty(call.owner()))::tryReply);
        if (!ready.isEmpty() || wait.isZero()) {
            response.resume(page(call.owner(), ready, feed));
            return;
        }
        String token = call.token();
        String owner = call.owner();
        readers.start(owner, () -> {
            try (MemoryBudget.Reservation memory = budget.empty(owner)) {
                List<Notification> found = feed.next(limit, wait, memory::tryReply);
                response.resume(
                        authenticator.authenticate(token).isPresent()
                                ? page(owner, found, feed)
                                : Streams.TOKEN_ENDED.toResponse().build());
            } catch (InterruptedException stopping) {
                response.resume(page(owner, List.of(), feed));
            } catch (RuntimeException e) {
                response.resume(e);
            }
        });
    }

    private Page<RawValue> page(String owner, List<Notification> notifications, FeedReader feed) {
        notifications.forEach(notification -> metrics.sent(owner, "feed", notification));
        return new Page<>(notifications, feed.cursor()).map(notification -> new RawValue(notification.toJson()));
    }
}
