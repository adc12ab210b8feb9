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

    /** A target of this type, with one notification a message. */
    public static ObjectNode target() {
        return Json.object().put("type", NAME);
    }

    /** The most notifications in one message to a stored target. */
    public static int batch(ObjectNode stored) {
        return stored.path("batch").asInt(1);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public ObjectNode accept(ObjectNode given, @Nullable ObjectNode stored) {
        given.fieldNames().forEachRemaining(field -> {
            if (!field.equals("type") && !field.equals("batch")) {
                throw new BelfryException(
                        Reason.INVALID, "Unknown field 'target." + field + "'; a listener port has type and batch");
            }
        });
        JsonNode batch = given.path("batch");
        boolean inRange = batch.isIntegralNumber() && batch.asDouble() >= 1 && batch.asDouble() <= LARGEST_BATCH;
        if (given.hasNonNull("batch") && !inRange) {
            throw new BelfryException(Reason.INVALID, "target.batch must be a whole number from 1 to " + LARGEST_BATCH);
        }
        return target().put("batch", batch(given));
    }

    @Override
    public ObjectNode reveal(ObjectNode stored) {
        return stored;
    }
}
