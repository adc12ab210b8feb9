package org.belfry.service.operations.monitor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.belfry.CommonBaseEvent;
import org.belfry.EventBuilder;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** A monitor's change of status, across the cluster. */
record StatusChange(
        String owner,
        Monitor.Type type,
        @Nullable String subscription,
        HealthStatus from,
        HealthStatus to,
        String detail) {
    CommonBaseEvent toEvent() {
        ObjectNode data = Json.object().put("monitor", type.toString());
        if (subscription != null) {
            data.put("subscription", subscription);
        }
        data.put("status", to.toString()).put("previousStatus", from.toString()).put("detail", detail);
        EventBuilder event = CommonBaseEvent.builder();
        if (type == Monitor.Type.DELIVERY && subscription != null) {
            event.globalInstanceId(DeliveryMonitors.eventId(subscription));
        }
        return event.extensionName("belfry.monitor.changed")
                .severity(
                        switch (to) {
                            case OK -> 10;
                            case WARN -> 30;
                            case FAIL -> 50;
                        })
                .msg("The " + type + " monitor" + (subscription == null ? "" : " of " + subscription) + " went from "
                        + from + " to " + to + ": " + detail)
                .data(data)
                .build();
    }
}
