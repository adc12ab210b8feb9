package org.belfry.acceptance.rest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.Test;

class GroupsTest extends OnSharedServer {
    private static final Map<String, Object> PORT = Map.of("type", "listener-port");

    @Test
    void groupsAreCreatedReplacedListedAndDeleted() {
        owner.put("groups/b", Map.of("selector", "@msg")).expect(201);
        owner.put("groups/b", Map.of("selector", "@severity", "description", "rated"))
                .expect(200);
        owner.put("groups/c", owner.get("groups/b").body().replace("\"b\"", "\"c\""))
                .expect(201);

        Reply first = owner.get("groups?limit=2");
        assertThat(first.each("/name")).containsExactly("all", "b");
        assertThat(owner.get("groups?after={}", first.text("/next")).each("/description"))
                .containsExactly("rated");

        owner.delete("groups/b").expect(204);
        owner.get("groups/b").problem(404);
    }

    @Test
    void aBadGroupIsRefusedWithItsCause() {
        assertThat(owner.put("groups/g", Map.of("selector", "@serverity > 1")).problem(400))
                .contains("@severity");
        assertThat(owner.put("groups/g", Map.of("selecter", "@msg")).problem(400))
                .contains("selecter", "selector");
        assertThat(owner.put("groups/g", Map.of("name", "h")).problem(400)).contains("renamed");
        assertThat(owner.put("groups/g", Map.of("description", "a\0")).problem(400))
                .contains("NUL");
        assertThat(owner.put("groups/g", "{").problem(400)).contains("JSON");
        assertThat(owner.put("groups/a%20b", Map.of()).problem(400)).contains("letters");
        assertThat(owner.get("groups").each("/name")).containsExactly("all");
    }

    @Test
    void theGroupOfAllEventsStays() {
        owner.delete("groups/all").problem(409);
        owner.put("groups/all", Map.of("selector", "@msg")).problem(409);
    }

    @Test
    void aGroupOutlivesItsSubscriptions() {
        owner.group("g", "@msg");
        owner.put("subscriptions/s", Map.of("group", "g", "target", PORT)).expect(201);

        assertThat(owner.delete("groups/g").problem(409)).contains("[s]");
        owner.delete("subscriptions/s").expect(204);
        owner.delete("groups/g").expect(204);
    }

    @Test
    void aSubscriptionIsShownWithItsDefaultsAndCanBeWrittenBack() {
        Reply created = owner.put("subscriptions/s", Map.of("target", PORT)).expect(201);

        assertThat(created.body()).isEqualTo("""
                {"name":"s","group":"all","selector":null,"enabled":true,"backfill":false,\
                "target":{"type":"listener-port","batch":1}}""");
        assertThat(owner.put("subscriptions/s", created.body()).expect(200).body())
                .isEqualTo(created.body());
    }

    @Test
    void aBadSubscriptionIsRefusedWithItsCause() {
        assertThat(refusal(Map.of())).contains("needs a target");
        assertThat(refusal(Map.of("group", "none", "target", PORT))).contains("'none'");
        assertThat(refusal(Map.of("target", Map.of("type", "mail")))).contains("listener-port", "webhook");
        assertThat(refusal(Map.of("target", Map.of("type", "listener-port", "batch", 0))))
                .contains("target.batch");
        assertThat(refusal(Map.of("target", Map.of("type", "listener-port", "url", "x"))))
                .contains("target.url");
        assertThat(refusal(Map.of("enabled", "maybe", "target", PORT))).contains("enabled must be true or false");
        assertThat(owner.get("subscriptions").items()).isEmpty();
    }

    @Test
    void theAuditTrailShowsOnlyTheHostOfAWebhook() {
        Map<String, Object> hook = Map.of(
                "type",
                "webhook",
                "url",
                "http://127.0.0.1:9/secret-path?key=secret",
                "template",
                "key=secret",
                "headers",
                Map.of("X-Team", "secret"));
        owner.put("subscriptions/s", Map.of("enabled", false, "target", hook)).expect(201);

        assertThat(owner.as("consumer")
                        .get("events?selector=data/newState/target")
                        .each("/data/newState/target/url"))
                .containsExactly("http://127.0.0.1:9");
        assertThat(owner.as("consumer").get("events").body()).doesNotContain("secret");
    }

    private String refusal(Map<String, Object> subscription) {
        return owner.put("subscriptions/s", subscription).problem(400);
    }
}
