package org.belfry.client;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.client.Client;
import jakarta.ws.rs.client.ClientBuilder;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.EventPage;
import org.belfry.EventQuery;
import org.belfry.internal.change.ChangeRules;
import org.belfry.internal.client.Call;
import org.belfry.internal.client.LongPoll;
import org.belfry.internal.client.Rest;
import org.belfry.internal.client.RetryPolicy;
import org.belfry.internal.event.EventIds;
import org.belfry.internal.event.Events;
import org.belfry.internal.event.Json;
import org.belfry.internal.selector.WarningLog;
import org.jspecify.annotations.Nullable;

/**
 * Publishes, changes and queries events, and follows feeds over HTTP. Safe to share between threads.
 *
 * <p>While the server is away or busy a call is tried again, after growing pauses and never sooner than {@code
 * Retry-After} says. Every failure is a {@link BelfryException}; its reason is {@code UNAVAILABLE} when the time for
 * retries ran out or the thread was interrupted.
 *
 * <pre>{@code
 * try (BelfryClient belfry = BelfryClient.builder(URI.create("http://localhost:8080"), token).build()) {
 *     belfry.publish(CommonBaseEvent.builder().extensionName("DiskFull").severity(50).build());
 * }
 * }</pre>
 */
public final class BelfryClient implements AutoCloseable {
    private final Clock clock = Clock.systemUTC();
    private final Rest rest;
    private final @Nullable Client ownHttp;

    private BelfryClient(Builder builder) {
        Client http =
                builder.http == null ? Rest.prepare(ClientBuilder.newBuilder()).build() : builder.http;
        ownHttp = builder.http == null ? http : null;
        rest = new Rest(
                http, builder.url, builder.token, new RetryPolicy(builder.retryFor, builder.onRetry), WarningLog::log);
    }

    /** A builder for the server whose console is at this URL. Nothing is sent before the first call. */
    public static Builder builder(URI url, String token) {
        return new Builder(url, token);
    }

    /**
     * Publishes an event as {@link #publish(List)} does, and returns its id.
     *
     * @throws BelfryException as {@link #publish(List)} does
     */
    public String publish(CommonBaseEvent event) {
        return publish(List.of(event)).getIds().get(0);
    }

    /**
     * Publishes all or none. Events without an id are given one before the first attempt, so no retry stores one twice.
     * After {@code UNAVAILABLE} they may or may not be stored: a program that will call again sets the ids itself.
     *
     * @throws BelfryException {@code INVALID} if an event breaks a definition that refuses; {@code TOO_LARGE} past a
     *     limit; {@code CONFLICT} if another event has its id; {@code FORBIDDEN} if the token is not valid or lacks the
     *     role; {@code UNAVAILABLE} if the time for retries ran out. Only the last is worth trying again.
     */
    public Receipt publish(List<CommonBaseEvent> events) {
        if (events.isEmpty()) {
            return new Receipt(List.of(), List.of());
        }
        String lines = events.stream()
                .map(this::identified)
                .map(CommonBaseEvent::toJson)
                .collect(Collectors.joining("\n"));
        JsonNode reply = rest.at("events")
                .body(lines, "application/x-ndjson")
                .repeatable()
                .post();
        return new Receipt(texts(reply.path("ids")), texts(reply.path("warnings")));
    }

    /**
     * The event with this id. It needs the role {@code consumer}.
     *
     * @throws BelfryException {@code UNAVAILABLE}, which may be retried, or {@code FORBIDDEN}
     * @since 1.1.0
     */
    public Optional<CommonBaseEvent> get(String globalInstanceId) {
        return unless(
                Reason.NOT_FOUND,
                () -> event(rest.at("events", globalInstanceId).get()));
    }

    /**
     * Stores an event, or replaces the stored one with its id. The same content again notifies no one. It needs the roles
     * {@code creator} and {@code updater}.
     *
     * @return the event as stored; empty if it is new and the sink's filter drops it
     * @throws BelfryException {@code UNAVAILABLE}, after which it may or may not be stored, and may be retried. Do not
     *     retry {@code INVALID}, which includes an event without an id, {@code TOO_LARGE} or {@code FORBIDDEN}.
     * @since 1.1.0
     */
    public Optional<CommonBaseEvent> put(CommonBaseEvent event) {
        JsonNode stored = putting(ChangeRules.idToPut(event), event).put();
        return stored.isMissingNode() ? Optional.empty() : Optional.of(event(stored));
    }

    /**
     * Replaces an event by what {@code change} makes of it. If someone else changes the event meanwhile, the function runs
     * again on the new revision, so no update is lost. It needs the roles of {@link #get} and {@link #put}.
     *
     * @return the event as stored; empty if there is no such event
     * @throws BelfryException as {@link #put} does. After {@code UNAVAILABLE}, retry only a change that may be made twice.
     * @since 1.1.0
     */
    public Optional<CommonBaseEvent> update(String globalInstanceId, UnaryOperator<CommonBaseEvent> change) {
        for (Optional<CommonBaseEvent> stored = get(globalInstanceId);
                stored.isPresent();
                stored = get(globalInstanceId)) {
            Call put = putting(globalInstanceId, change.apply(stored.get()))
                    .header("If-Match", "\"" + stored.get().getRevision() + "\"");
            Optional<CommonBaseEvent> updated = unless(Reason.STALE, () -> event(put.put()));
            if (updated.isPresent()) {
                return updated;
            }
        }
        return Optional.empty();
    }

    /**
     * Removes an event, and says whether there was one. It needs the role {@code updater}.
     *
     * @throws BelfryException {@code UNAVAILABLE}, after which it may or may not be removed, and may be retried; or {@code FORBIDDEN}
     * @since 1.1.0
     */
    public boolean remove(String globalInstanceId) {
        return unless(
                        Reason.NOT_FOUND,
                        () -> rest.at("events", globalInstanceId).once().delete())
                .isPresent();
    }

    /**
     * One page of a query's result.
     *
     * @throws BelfryException {@code INVALID} if the selector or the cursor is wrong; {@code NOT_FOUND} if there is no
     *     such group; {@code FORBIDDEN} if the token is not valid or lacks the role; {@code UNAVAILABLE} if the time
     *     for retries ran out. Only the last is worth trying again.
     */
    public EventPage query(EventQuery query) {
        JsonNode page = pageOf(query).get();
        return new EventPage(
                page.path("items").valueStream().map(BelfryClient::event).toList(),
                page.path("next").textValue());
    }

    /**
     * A query's whole result. Pages of the query's limit are fetched as the stream is read.
     *
     * @throws BelfryException as {@link #query} does, while the stream is read
     */
    public Stream<CommonBaseEvent> queryAll(EventQuery query) {
        return pageOf(query).items().map(BelfryClient::event);
    }

    /**
     * Opens a group's feed. From {@link Feed#NOW}, it has every change that commits after this call returns.
     *
     * @param selector narrows the group, so that events that cross it give a CREATE or a REMOVE; may be null
     * @param after {@link Feed#NOW}, {@link Feed#OLDEST}, a feed's cursor or a notification's id
     * @throws BelfryException {@code INVALID} if the selector or the cursor is wrong; {@code NOT_FOUND} if there is no
     *     such group; {@code EXPIRED} if the server no longer keeps what follows the cursor; {@code FORBIDDEN} if the
     *     token is not valid or lacks the role; {@code UNAVAILABLE} if the time for retries ran out. Only the last is
     *     worth trying again.
     */
    public Feed follow(String group, @Nullable String selector, String after) {
        return new Feed(LongPoll.open(rest, group, selector, after));
    }

    /** Closes the JAX-RS client, unless it was given to the builder. */
    @Override
    public void close() {
        if (ownHttp != null) {
            ownHttp.close();
        }
    }

    private Call putting(String id, CommonBaseEvent event) {
        return rest.at("events", id).body(event.toJson(), "application/json").once();
    }

    private static <T> Optional<T> unless(Reason refusal, Supplier<T> call) {
        try {
            return Optional.of(call.get());
        } catch (BelfryException e) {
            if (e.getReason() != refusal) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private CommonBaseEvent identified(CommonBaseEvent event) {
        return event.getGlobalInstanceId() != null
                ? event
                : event.toBuilder()
                        .globalInstanceId(EventIds.next(clock.instant()))
                        .build();
    }

    private Call pageOf(EventQuery query) {
        return rest.at("events")
                .selecting(query)
                .with("order", query.isNewestFirst() ? "desc" : "asc")
                .with("limit", query.getLimit())
                .with("after", query.getAfter());
    }

    /** Not validated, since a later server may know more fields. */
    private static CommonBaseEvent event(JsonNode item) {
        return Events.stored(Json.write(item));
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    /** The options of a client. */
    public static final class Builder {
        private final URI url;
        private final String token;
        private Duration retryFor = Duration.ofSeconds(30);
        private Consumer<BelfryException> onRetry = Builder::log;
        private @Nullable Client http;

        private Builder(URI url, String token) {
            this.url = url;
            this.token = token;
        }

        /** For how long after a call began it may be tried again; 30 seconds unless set. Zero means one attempt. */
        public Builder retryFor(Duration duration) {
            retryFor = duration;
            return this;
        }

        /** Called with each failure that will be retried. Unless set, it logs a warning to {@link System.Logger}. */
        public Builder onRetry(Consumer<BelfryException> listener) {
            onRetry = listener;
            return this;
        }

        /** A JAX-RS client with its own TLS, proxy or timeouts. It should wait longer for a reply than a poll does. */
        public Builder httpClient(Client client) {
            http = client;
            return this;
        }

        /**
         * Makes the client, which should be closed.
         *
         * @throws BelfryException {@code INVALID} if the URL or the token is malformed
         */
        public BelfryClient build() {
            return new BelfryClient(this);
        }

        private static void log(BelfryException failure) {
            System.getLogger(BelfryClient.class.getName())
                    .log(System.Logger.Level.WARNING, failure.getMessage() + "; trying again");
        }
    }
}
