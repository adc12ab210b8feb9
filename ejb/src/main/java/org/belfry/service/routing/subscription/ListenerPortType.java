package org.belfry.service.routing.subscription;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** A queue at the broker, to which MDBs are bound by the subscription's name. */
@ApplicationScoped
public class ListenerPortType implements TargetType {
    public static final String NAME = "listener-port";

    private static final int LARGEST_BATCH = 1000;
    private static final int MOST_PARTITIONS = 256;

    /** A target of this type, with one notification a message. */
    public static ObjectNode target() {
        return Json.object().put("type", NAME);
    }

    /** The most notifications in one message to a stored target. */
    public static int batch(ObjectNode stored) {
        return stored.path("batch").asInt(1);
    }

    /** How many consumers may share a stored target. */
    public static int partitions(ObjectNode stored) {
        return stored.path("partitions").asInt(1);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public ObjectNode accept(ObjectNode given, @Nullable ObjectNode stored) {
        given.fieldNames().forEachRemaining(field -> {
            if (!field.equals("type") && !field.equals("batch") && !field.equals("partitions")) {
                throw new BelfryException(
                        Reason.INVALID,
                        "Unknown field 'target." + field + "'; a listener port has type, batch and partitions");
            }
        });
        requireInRange(given, "batch", LARGEST_BATCH);
        requireInRange(given, "partitions", MOST_PARTITIONS);
        if (batch(given) > 1 && partitions(given) > 1) {
            throw new BelfryException(
                    Reason.INVALID,
                    "target.batch and target.partitions cannot both be above 1: a batch holds many events, so only"
                            + " one consumer at a time could keep their order");
        }
        ObjectNode target = target().put("batch", batch(given));
        return given.hasNonNull("partitions") ? target.put("partitions", partitions(given)) : target;
    }

    private static void requireInRange(ObjectNode given, String field, int most) {
        JsonNode value = given.path(field);
        boolean inRange = value.isIntegralNumber() && value.asDouble() >= 1 && value.asDouble() <= most;
        if (given.hasNonNull(field) && !inRange) {
            throw new BelfryException(Reason.INVALID, "target." + field + " must be a whole number from 1 to " + most);
        }
    }

    @Override
    public ObjectNode reveal(ObjectNode stored) {
        return stored;
    }
}
