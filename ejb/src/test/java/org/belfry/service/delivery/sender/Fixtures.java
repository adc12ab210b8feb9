package org.belfry.service.delivery.sender;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.belfry.internal.event.Json;

/** Notifications and targets for the senders' tests. */
public final class Fixtures {
    /** Text that breaks out of most places where it is not escaped. */
    public static final String AWKWARD = "a \"b\"\r\n\\ c&d=e <f> 'g' $(h) Привет 🔔";

    public static final LeaseCheck LOST_LEASE = () -> {
        throw new IOException("lease lost");
    };

    private Fixtures() {}

    /** An object, from JSON in which backticks stand for quotes. */
    public static ObjectNode json(String text, Object... values) {
        return (ObjectNode) Json.parse(text.replace('`', '"').formatted(values));
    }

    public static ParsedNotification created(String message) {
        ObjectNode notification = json("""
                {"id": "k-7", "type": "CREATE", "group": "alarms", "globalInstanceId": "e1", "revision": 1,
                 "time": "2026-01-31T09:00:00Z", "requestId": "req-1", "tracestate": "shop=a%%1,edge=b",
                 "traceparent": "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01",
                 "event": {"globalInstanceId": "e1", "revision": 1, "creationTime": "2026-01-31T09:00:00Z",
                           "extensionName": "DiskFull", "severity": 50,
                           "sourceComponentId": {"application": "shop", "location": "server1"},
                           "data": {"mount": "/var", "free": 0.50, "tags": ["prod", "eu"]}}}""");
        notification.withObject("/event").put("msg", message);
        return ParsedNotification.parse(notification.toString());
    }

    public static ParsedNotification removed() {
        return ParsedNotification.parse("""
                {"id": "k-8", "type": "REMOVE", "group": "alarms", "globalInstanceId": "e1", "revision": 2,
                 "time": "2026-01-31T09:05:00Z", "previous": {"extensionName": "DiskFull", "msg": "old"}}""");
    }
}
