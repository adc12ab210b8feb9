package org.belfry.acceptance.upgrade;

import java.net.URI;
import java.time.Duration;
import org.belfry.CommonBaseEvent;
import org.belfry.EventQuery;
import org.belfry.client.BelfryClient;

/** Follows, publishes and queries. The tests compile it against 1.0.0, so it may use nothing newer. */
public final class RemoteProgram {
    private RemoteProgram() {}

    /** Takes the server's URL, a token, a feed's cursor, and the id of the event to publish. */
    public static void main(String[] arguments) {
        try (BelfryClient belfry =
                BelfryClient.builder(URI.create(arguments[0]), arguments[1]).build()) {
            belfry.follow("alarms", null, arguments[2])
                    .poll(Duration.ofSeconds(30))
                    .forEach(notification -> System.out.println("followed " + notification.getGlobalInstanceId()));
            String id = belfry.publish(CommonBaseEvent.builder()
                    .globalInstanceId(arguments[3])
                    .extensionName("Remote")
                    .build());
            belfry.queryAll(EventQuery.all().where("@globalInstanceId = '" + id + "'"))
                    .forEach(event -> System.out.println("found " + event.getGlobalInstanceId()));
        }
    }
}
