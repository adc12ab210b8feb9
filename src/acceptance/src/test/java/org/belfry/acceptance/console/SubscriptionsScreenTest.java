package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.standardwebhooks.Webhook;
import java.util.Base64;
import java.util.Map;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Receiver;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SubscriptionsScreenTest extends InBrowser {
    @AutoClose
    private final Receiver receiver = new Receiver();

    @Test
    void aWebhookIsPreviewedMadeTestedRetriedAndReplayed() {
        owner.group("alarms", "@severity >= 50");
        tab.signIn(owner);
        tab.click("Make the first one");
        tab.type("Name", "tickets");
        assertThat(tab.texts("option")).contains("Listener port").doesNotContain("Shell hook", "Audit log");
        tab.choose("Group", "alarms");
        tab.type("URL", receiver.url("/in"));
        tab.choose("Body", "My own template");
        tab.type("Template", "[\"{{type}}\"]");
        tab.sees("[aria-label=Preview]", "POST " + receiver.url("/in"), "[\"CREATE\"]");
        tab.click("Retries and pace");
        tab.type("Retries", "none");
        tab.click("Create subscription");

        receiver.answer(500);
        tab.click("Send a test");
        tab.sees(".notice", "The test failed", "500");
        owner.publish(Map.of("globalInstanceId", "disk-1", "severity", 50));
        tab.sees("tbody tr", "disk-1", "Dead", "1 attempt: The receiver answered 500");

        receiver.answer(204);
        tab.click("Retry all dead letters");
        tab.click("Retry all");
        tab.sees("tbody tr", "disk-1", "Delivered", "2 attempts");

        tab.click("Replay");
        tab.set("From", "2020-01-01T00:00");
        tab.click("Start replay");
        assertThat(receiver.await(4).get(3).header("Belfry-Event-Id")).isEqualTo("disk-1");

        tab.click("Delete");
        tab.click("Delete subscription");
        tab.sees(".empty", "No subscriptions yet");
    }

    @Test
    void editingKeepsEveryOtherFieldAndEverySecret() throws Exception {
        String secret = "whsec_" + Base64.getEncoder().encodeToString(new byte[32]);
        JsonNode before = owner.put("subscriptions/full", """
                        {"selector": "@severity > 60", "types": ["CREATE", "UPDATE"], "changed": ["data/status"], "previous": true,
                         "target": {"type": "webhook", "url": "%s", "secretUrl": true, "deadOn": [400], "method": "PUT",
                         "format": "cloudevents", "secret": "%s", "secretOverlap": "PT1H30M", "rateLimit": 0.5,
                         "headers": {"X-Api-Key": "key-1", "X-Team": "ops"}, "retries": [], "concurrency": 2,
                         "auth": {"type": "bearer", "token": "token-1"}}}""".formatted(receiver.url("/in"), secret))
                .expect(201)
                .json();
        tab.signIn(owner);
        tab.open("subscriptions/full/edit", "Edit full");

        tab.type("Signing secret", "second thoughts");
        tab.type("Signing secret", "");
        tab.choose("Authentication", "Basic");
        tab.choose("Authentication", "Bearer");
        tab.click("Retries and pace");
        tab.type("Timeout", "2 min");
        tab.click("Save");
        tab.click("Disable");
        tab.sees(".title", "Disabled");
        tab.click("Send a test");

        ((ObjectNode) before).put("enabled", false).withObject("/target").put("timeout", "PT2M");
        assertThat(owner.get("subscriptions/full").json()).isEqualTo(before);
        Receiver.Request sent = receiver.await(1).get(0);
        assertThat(sent.uri()).hasPath("/in");
        assertThat(sent.header("Authorization")).isEqualTo("Bearer token-1");
        assertThat(sent.header("X-Api-Key")).isEqualTo("key-1");
        long timestamp = Long.parseLong(sent.header("webhook-timestamp"));
        assertThat(sent.header("webhook-signature"))
                .isEqualTo(new Webhook(secret).sign(sent.header("webhook-id"), timestamp, sent.body()));
    }

    @Test
    void optionsAreSetAndThePreviewUsesAnEventOfTheChosenGroup() {
        owner.group("alarms", "@severity >= 50");
        owner.publish(Map.of("severity", 50, "msg", "a real alarm"));
        owner.publish(Map.of("severity", 10, "msg", "no alarm"));
        tab.signIn(owner);
        begin("picky", "Webhook");
        tab.type("Selector", "");
        tab.choose("Group", "alarms");
        tab.type("URL", receiver.url("/in"));
        tab.sees("[aria-label=Preview] pre", "a real alarm");

        tab.click("What is sent");
        tab.click("CREATE");
        tab.click("Add path");
        tab.type("Path, such as data/status", "@severity");
        tab.click("Previous state");
        tab.click("Credentials");
        tab.choose("The URL is a secret", "Yes");
        tab.click("Retries and pace");
        tab.type("Dead at once on", "400, 422");
        tab.click("Create subscription");
        tab.isAt("picky");

        JsonNode saved = owner.get("subscriptions/picky").json();
        assertThat(saved.get("types")).isEqualTo(Json.parse("[\"UPDATE\", \"REMOVE\"]"));
        assertThat(saved.get("changed")).isEqualTo(Json.parse("[\"@severity\"]"));
        assertThat(saved.get("previous").asBoolean()).isTrue();
        assertThat(saved.at("/target/deadOn")).isEqualTo(Json.parse("[400, 422]"));
        assertThat(saved.at("/target/url").asText()).endsWith("/********");
    }

    @Test
    void aSuperadminMakesTheOtherKindsOfTarget() {
        server.installHook("console-page", "true");
        tab.signIn(owner.asSuperadmin());

        begin("port", "Listener port");
        tab.type("Batch", "20");
        finish("port", "{\"type\": \"listener-port\", \"batch\": 20}");
        tab.sees("main", "listenerPort=port", "No consumer", "Nothing is waiting");

        begin("shared", "Listener port");
        tab.type("Partitions", "4");
        finish("shared", "{\"type\": \"listener-port\", \"batch\": 1, \"partitions\": 4}");

        begin("pager", "Shell hook");
        tab.type("Script", "console-page");
        tab.click("Add argument");
        tab.type("Argument", "{{type}} now");
        tab.sees("[aria-label=Preview]", "console-page \"CREATE now\"");
        finish("pager", "{\"type\": \"shell\", \"script\": \"console-page\", \"args\": [\"{{type}} now\"]}");

        begin("audit", "Audit log");
        tab.type("File", "console.log");
        tab.click("Verbose");
        finish("audit", "{\"type\": \"log\", \"file\": \"console.log\", \"verbose\": true}");

        // A port without a consumer would go on to raise monitor events.
        owner.delete("subscriptions/port").expect(204);
        owner.delete("subscriptions/shared").expect(204);
    }

    private void begin(String name, String target) {
        tab.open("subscriptions/_new", "New subscription");
        tab.type("Name", name);
        tab.type("Selector", "@severity > 60");
        tab.choose("Target", target);
    }

    private void finish(String name, String target) {
        tab.click("Create subscription");
        tab.isAt(name);
        assertThat(owner.get("subscriptions/{}", name).json().get("target")).isEqualTo(Json.parse(target));
    }
}
