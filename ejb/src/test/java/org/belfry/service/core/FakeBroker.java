package org.belfry.service.core;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;

/** Keeps what it is sent, and drops a repeated duplicate key as Artemis does. */
final class FakeBroker {
    /** The bytes that a port takes in each send. One that is not named takes everything. */
    final Map<String, Long> room = new HashMap<>();

    final Set<String> subscribed = new HashSet<>();
    final Map<String, Boolean> started = new HashMap<>();
    final Map<String, String> watermarks = new HashMap<>();
    final Set<String> duplicateKeys = new HashSet<>();
    final List<String> messageGroups = new ArrayList<>();
    final Deque<String> deadLetters = new ArrayDeque<>();

    boolean away;

    /** Each runs once in every call of its kind, and may throw or block. */
    Runnable beforeSend = () -> {};

    Runnable afterSend = () -> {};
    Runnable whenAskedForRoom = () -> {};

    private final Map<String, List<JsonNode>> queues = new HashMap<>();

    @SuppressWarnings("unchecked")
    Broker asBroker() {
        if (away) {
            throw new BelfryException(Reason.UNAVAILABLE, "The broker is away");
        }
        return (Broker) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Broker.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "send" -> {
                        if (arguments.length > 1) {
                            ((Runnable) arguments[1]).run();
                        }
                        yield send((List<Broker.Outgoing>) arguments[0]);
                    }
                    case "subscribed" ->
                        ((Set<String>) arguments[0])
                                .stream().filter(subscribed::contains).collect(Collectors.toSet());
                    case "room" -> {
                        whenAskedForRoom.run();
                        yield room.getOrDefault(arguments[0], Long.MAX_VALUE);
                    }
                    case "openPort" -> started.put((String) arguments[1], (Boolean) arguments[2]);
                    case "depth" -> (long) deadLetters.size();
                    case "retryDeadLetters" ->
                        retry(
                                Addresses.port((String) arguments[0], (String) arguments[1]),
                                (int) arguments[2],
                                (Function<String, Optional<String>>) arguments[3]);
                    case "watermarks" -> Map.copyOf(watermarks);
                    case "saveWatermarks" -> {
                        watermarks.putAll((Map<String, String>) arguments[0]);
                        yield null;
                    }
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }

    List<JsonNode> received(String address) {
        return queues.computeIfAbsent(address, key -> new ArrayList<>());
    }

    private int retry(String address, int limit, Function<String, Optional<String>> retried) {
        int count = Math.min(limit, deadLetters.size());
        for (int i = 0; i < count; i++) {
            retried.apply(deadLetters.remove())
                    .ifPresent(body -> received(address).add(Json.parse(body)));
        }
        return count;
    }

    private boolean send(List<Broker.Outgoing> messages) {
        beforeSend.run();
        for (Broker.Outgoing message : messages) {
            if (message.duplicateKey() == null || duplicateKeys.add(message.address() + " " + message.duplicateKey())) {
                received(message.address()).add(Json.parse(message.body()));
                messageGroups.add(message.group());
            }
        }
        afterSend.run();
        return true;
    }
}
