package org.belfry.cli.dbus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.belfry.cli.dbus.Summary.Subscription;
import org.belfry.internal.event.Json;
import org.junit.jupiter.api.Test;

class SummaryTest {
    private static final String STATUS = """
            {"health": "warn",
             "monitors": [
               {"type": "relay", "subscription": null, "status": "warn", "detail": "Slow"},
               {"type": "subscriber", "subscription": "heard", "status": "ok", "detail": "Answered at %s"},
               {"type": "subscriber", "subscription": "silent", "status": "warn", "detail": "No answer"},
               {"type": "delivery", "subscription": "paused", "status": "ok", "detail": "No delivery is failing"},
               {"type": "delivery", "subscription": "gone", "status": "fail", "detail": "Belfry disabled it"}],
             "subscriptions": [
               {"name": "heard", "type": "listener-port", "enabled": true},
               {"name": "silent", "type": "listener-port", "enabled": true},
               {"name": "paused", "type": "log", "enabled": false},
               {"name": "gone", "type": "webhook", "enabled": false}]}""";

    @Test
    void aSubscriptionHasItsMonitorsStateAndAProblemOutranksBeingDisabled() {
        assertThat(at("10:00"))
                .isEqualTo(new Summary(
                        Health.WARN,
                        Map.of(
                                "heard", new Subscription("listener-port", "ok", "No ping is overdue"),
                                "silent", new Subscription("listener-port", "warn", "No answer"),
                                "paused", new Subscription("log", "disabled", "The subscription is disabled"),
                                "gone", new Subscription("webhook", "fail", "Belfry disabled it"))));
    }

    @Test
    void anAnsweredPingIsNoChange() {
        assertThat(at("10:01")).isEqualTo(at("10:00"));
    }

    private static Summary at(String time) {
        return Summary.of(Json.parse(STATUS.formatted(time)));
    }
}
