package org.belfry.acceptance.selectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Reply;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SelectorMistakesTest extends OnSharedServer {
    private static final String ALWAYS = "@extensionName = 'Debug' or 'Trace'";
    private static final String ALWAYS_MEANT = "write @extensionName = 'Debug' or @extensionName = 'Trace'";
    private static final String NEVER = "@extensionName = DiskFull";
    private static final String NEVER_MEANT = "write @extensionName = 'DiskFull'";
    private static final String PLACEHOLDER = "@msg = 'placeholder'";
    private static final Map<String, String> PORT = Map.of("type", "listener-port");

    @Test
    void aTermThatIsAlwaysTrueIsRefusedOnEveryRoute() {
        String id = owner.publish(Map.of("extensionName", "DiskFull"));

        assertThat(everyRoute(ALWAYS))
                .allSatisfy(reply -> assertThat(reply.problem(400)).contains(ALWAYS_MEANT));
        assertThat(owner.get("groups/all/stream?selector={}", ALWAYS).problem(400))
                .contains(ALWAYS_MEANT);
        assertThat(owner.get("events").each("/globalInstanceId")).contains(id);
    }

    @Test
    void aTermThatNeverMatchesDrawsAWarningOnEveryRoute() throws IOException, InterruptedException {
        assertThat(everyRoute(NEVER))
                .allSatisfy(reply -> assertThat(reply.ok().text("/warnings/0")).contains(NEVER_MEANT));
        assertThat(owner.with("Accept", "application/x-ndjson")
                        .get("events?selector={}", NEVER)
                        .header("Belfry-Warning"))
                .contains(NEVER_MEANT);
        HttpResponse<InputStream> stream = Api.HTTP.send(
                owner.request(Api.path("groups/all/stream?selector={}", NEVER)).build(),
                HttpResponse.BodyHandlers.ofInputStream());
        stream.body().close();
        assertThat(stream.headers().allValues("Belfry-Warning"))
                .singleElement()
                .asString()
                .contains(NEVER_MEANT);
    }

    @Test
    void aPageWithWarningsStillHasItsEvents() {
        String id = owner.publish(Map.of("severity", 50, "data", Map.of("price", 1.5)));
        String selector = NEVER + " or @severity = 50";

        Reply page = owner.get("events?selector={}", selector);
        assertThat(page.items()).containsExactly(owner.get("events/{}", id).json());
        assertThat(page.text("/warnings/0")).contains(NEVER_MEANT);
        Reply waited = owner.get("groups/all/notifications?wait=1&selector={}", selector);
        assertThat(waited.each("/globalInstanceId")).containsExactly(id);
        assertThat(waited.text("/warnings/0")).contains(NEVER_MEANT);
    }

    @Test
    void aCorrectSelectorLeavesTheFieldOut() {
        assertThat(everyRoute("lower-case(@msg) = 'a'"))
                .allSatisfy(
                        reply -> assertThat(reply.ok().json().has("warnings")).isFalse());
    }

    @Test
    void whatAnEarlierReleaseStoredKeepsWorkingAndCanBeSavedAgain() {
        owner.group("g", PLACEHOLDER);
        owner.put("subscriptions/s", Map.of("selector", PLACEHOLDER, "target", PORT))
                .ok();
        owner.put("schedules/n", schedule("export", PLACEHOLDER)).ok();
        storeAsEarlierRelease(owner.key(), PLACEHOLDER, ALWAYS);
        String id = owner.publish(Map.of("extensionName", "DiskFull"));
        owner.put("filter", Map.of("drop", PLACEHOLDER)).ok();
        server.sql("update belfry_sink_filter set selector = ? where owner = ?", ALWAYS, owner.key());

        assertThat(owner.get("events?group=g").each("/globalInstanceId")).contains(id);
        assertThat(owner.get("groups/g/notifications").each("/globalInstanceId"))
                .contains(id);
        assertThat(owner.post("events", Map.of("msg", "any")).ok().text("/warnings/0"))
                .contains("dropped 1");
        for (String path : List.of("groups/g", "subscriptions/s", "schedules/n", "filter")) {
            assertThat(owner.put(path, owner.get(path).json()).ok().text("/warnings/0"))
                    .contains(ALWAYS_MEANT);
        }
        assertThat(owner.get("groups").body()).contains(ALWAYS_MEANT);
        owner.put("groups/g", Map.of("selector", ALWAYS, "description", "Another"))
                .ok();
        assertThat(owner.put("rules", owner.get("rules").json()).ok().json().path("warnings"))
                .hasSize(2);
        assertThat(server.log()).contains("would now refuse, the stored selector '" + ALWAYS);

        owner.put("groups/g", Map.of("selector", ALWAYS + " or 'Fine'")).problem(400);
        owner.put("schedules/n", schedule("purge", ALWAYS)).problem(400);
    }

    @Test
    @Tag("slow") // It waits for the scheduler's next look at the database.
    void theJobsOfAnEarlierReleaseStillRun() {
        owner.publish(Map.of("extensionName", "DiskFull"));
        for (String type : List.of("export", "purge")) {
            owner.put("schedules/" + type, schedule(type, PLACEHOLDER)).ok();
        }
        storeAsEarlierRelease(owner.key(), PLACEHOLDER, ALWAYS);
        server.sql("update belfry_schedule set next_at = now() where owner = ? and name <> ''", owner.key());

        eventually(() -> assertThat(owner.get("jobs").each("/state")).containsExactly("finished", "finished"));
        assertThat(owner.get("jobs").each("/warnings/0")).allMatch(warning -> warning.contains(ALWAYS_MEANT));
        assertThat(owner.get("events?selector={}", "@extensionName = 'DiskFull'")
                        .items())
                .isEmpty();
    }

    @Test
    void anMdbIsRefusedUnlessItsGroupHasTheSelectorAlready() {
        Api admin = server.admin();
        WebArchive archive =
                ShrinkWrap.create(WebArchive.class, "old-selector.war").addClass(OldListener.class);
        String meant = "write @msg = 'a' or @msg = 'b'";
        assertThatThrownBy(() -> server.deploy(archive)).hasMessageContaining(meant);

        admin.group(OldListener.NAME, PLACEHOLDER);
        storeAsEarlierRelease("default", PLACEHOLDER, OldListener.SELECTOR);
        server.deploy(archive);
        try {
            admin.publish(Map.of("extensionName", "OldSelector"));
            eventually(() -> assertThat(server.log())
                    .containsPattern("The MDB on the listener port 'old-selector'.*" + meant)
                    .containsPattern("EventAccess was given the selector.*write @extensionName = 'OldSelector'")
                    .containsPattern("The old purge: Invalid selector.*" + meant));
        } finally {
            server.undeploy(archive.getName());
            admin.delete("subscriptions/" + OldListener.NAME).ok();
            admin.delete("groups/" + OldListener.NAME).ok();
        }
    }

    private List<Reply> everyRoute(String selector) {
        Map<String, Object> rules =
                Map.of("version", "1.0", "groups", List.of(Map.of("name", "r", "selector", selector)));
        return List.of(
                owner.get("events?selector={}", selector),
                owner.get("queries/count?selector={}", selector),
                owner.get("queries/exists?selector={}", selector),
                owner.get("groups/all/notifications?selector={}", selector),
                owner.delete("events?selector={}", selector),
                owner.post("selectors/explain", Map.of("selector", selector, "event", Map.of("msg", "a"))),
                owner.put("groups/g", Map.of("selector", selector)),
                owner.put("subscriptions/s", Map.of("selector", selector, "target", PORT)),
                owner.put("filter", Map.of("drop", selector)),
                owner.post("jobs", Map.of("type", "purge", "parameters", Map.of("selector", selector))),
                owner.post("jobs", Map.of("type", "export", "parameters", Map.of("selector", selector))),
                owner.put("schedules/n", schedule("purge", selector)),
                owner.post("rules/diff", rules),
                owner.put("rules", rules));
    }

    private static Map<String, Object> schedule(String type, String selector) {
        return Map.of("cron", "0 3 1 1 *", "type", type, "parameters", Map.of("selector", selector));
    }

    private void storeAsEarlierRelease(String key, String placeholder, String selector) {
        for (String table : List.of("belfry_event_group", "belfry_subscription")) {
            server.sql(
                    "update " + table
                            + " set selector = ?, view = replace(view, selector, ?) where owner = ? and selector = ?",
                    selector,
                    selector,
                    key,
                    placeholder);
        }
        server.sql(
                "update belfry_schedule set parameters = replace(parameters, ?, ?) where owner = ?",
                placeholder,
                selector,
                key);
    }
}
