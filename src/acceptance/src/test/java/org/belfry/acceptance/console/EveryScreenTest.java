package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Receiver;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** What holds throughout: users' text stays text, and it all works by keyboard, on a phone and in the dark. */
class EveryScreenTest extends InBrowser {
    private static final String MARKUP = "<img src=x onerror=alert(1)><b>" + "wide".repeat(7) + "</b>";
    private static final String UNLABELLED = """
            return [...document.querySelectorAll('input, select, textarea, button, a')]
                .filter(e => !e.labels?.length && !e.ariaLabel && !e.matches(':is(a, button):not(:empty)'))
                .map(e => e.outerHTML)""";
    private static final String OVERFLOWING = """
            return [...document.querySelectorAll('#app *')]
                .filter(e => e.getBoundingClientRect().right > document.documentElement.clientWidth + 1)
                .map(e => e.outerHTML)""";

    private record Screen(String address, String heading, String shows) {}

    @Test
    void markupStaysTextAndEverythingFitsAPhone() {
        try (Receiver receiver = new Receiver()) {
            publishMarkupEverywhere(receiver);
            tab.resize(360, 740);
            tab.signIn(owner.asSuperadmin());
            String delivery = owner.get("subscriptions/hook/deliveries").text("/items/0/id");
            for (Screen screen : List.of(
                    new Screen("events", "Events", MARKUP),
                    new Screen("events/marked", MARKUP, MARKUP),
                    new Screen("events?live=on", "Events", MARKUP),
                    new Screen("groups", "Groups", MARKUP),
                    new Screen("groups/marked", "marked", MARKUP),
                    new Screen("subscriptions", "Subscriptions", "hook"),
                    new Screen("subscriptions/hook", "hook", MARKUP),
                    new Screen("subscriptions/hook/edit", "Edit hook", MARKUP),
                    new Screen("subscriptions/hook/deliveries/" + delivery, "CREATE of revision 1", MARKUP),
                    new Screen("parked", "Parked messages", MARKUP),
                    new Screen("definitions", "Definitions", MARKUP),
                    new Screen("definitions/Marked", "Marked", "Rules"),
                    new Screen("schedules", "Schedules", MARKUP),
                    new Screen("schedules/marked", "marked", MARKUP),
                    new Screen("owners?q=" + owner.key(), "Owners", MARKUP),
                    new Screen("jobs", "Jobs", MARKUP),
                    new Screen("tokens", "Tokens", MARKUP),
                    new Screen("overview", "Overview", "hook"))) {
                tab.open(screen.address(), screen.heading());
                tab.script("document.querySelectorAll('details').forEach(details => details.open = true)");
                tab.sees("main", screen.shows());
                assertThat(tab.texts("main img, main b")).as(screen.address()).isEmpty();
                assertThat(tab.strings(OVERFLOWING)).as(screen.address()).isEmpty();
                assertThat(tab.strings(UNLABELLED)).as(screen.address()).isEmpty();
            }
        }
    }

    @Test
    void aGroupIsMadeAndKeptFromDeletionByKeyboardAlone() {
        tab.isAt("Sign in to Belfry");
        assertThat(tab.focused()).isEqualTo("Token");
        tab.press(owner.token(), Keys.ENTER);
        tab.isAt("Overview");
        tabTo("Events a second");
        tab.press(Keys.ARROW_LEFT);
        tab.seesElements(".plot > svg > :not(.faded)", 1);

        activate("Groups", "Groups");
        activate("New group", "New group");
        tab.press(Keys.TAB, "alarms", Keys.TAB, "@severity >= 50", Keys.ENTER);
        tab.isAt("Groups");
        activate("alarms", "alarms");

        activate("Delete", "alarms");
        assertThat(tab.focused()).isEqualTo("Cancel");
        tab.press(Keys.ESCAPE);
        eventually(() -> assertThat(tab.focused()).isEqualTo("Delete"));
        assertThat(owner.get("groups/alarms").text("/selector")).isEqualTo("@severity >= 50");
    }

    @Test
    void thePageIsConfinedAndFollowsTheColourScheme() {
        for (String file : List.of("/", "/index.html", "/console/belfry.svg")) {
            assertThat(server.anonymous().get(file).ok().header("Content-Security-Policy"))
                    .contains("default-src 'none'", "frame-ancestors 'none'", "require-trusted-types-for 'script'")
                    .doesNotContain("unsafe");
        }
        tab.reload();
        String red = "return parseInt(getComputedStyle(document.body).backgroundColor.slice('rgb('.length))";
        assertThat((Long) tab.script(red)).isGreaterThan(200);
        tab.prefer("dark");
        assertThat((Long) tab.script(red)).isLessThan(50);
    }

    private void publishMarkupEverywhere(Receiver receiver) {
        String selector = "@msg = '" + MARKUP + "'";
        receiver.answer(request -> new Receiver.Answer(500, Map.of(), MARKUP));
        owner.put("groups/marked", Map.of("selector", selector, "description", MARKUP))
                .expect(201);
        Map<String, Object> target =
                Map.of("type", "webhook", "url", receiver.url("/in"), "template", MARKUP, "retries", List.of());
        owner.put("subscriptions/hook", Map.of("group", "marked", "target", target))
                .expect(201);
        owner.publish(Map.of(
                "globalInstanceId",
                "marked",
                "extensionName",
                MARKUP,
                "msg",
                MARKUP,
                "sourceComponentId",
                Map.of("application", MARKUP),
                "data",
                Map.of(MARKUP, MARKUP)));
        owner.post("jobs", Map.of("type", "export", "parameters", Map.of("selector", selector)))
                .expect(202);
        owner.put(
                        "schedules/marked",
                        Map.of("cron", "@yearly", "type", "export", "parameters", Map.of("selector", selector)))
                .expect(201);
        owner.put(
                        "definitions/Marked",
                        Map.of("description", MARKUP, "fields", Map.of("msg", Map.of("permitted", List.of(MARKUP)))))
                .expect(201);
        server.admin().put("owners/" + owner.key(), Map.of("name", MARKUP)).ok();
        park(MARKUP);
        owner.post("tokens", Map.of("name", MARKUP, "roles", List.of("consumer")))
                .expect(201);
        owner.patch("events/marked", Map.of("data", Map.of(MARKUP, MARKUP + "!")))
                .ok();
        eventually(() -> assertThat(owner.all("subscriptions/hook/deliveries?state=dead"))
                .hasSize(2));
    }

    private void activate(String control, String nextHeading) {
        tabTo(control);
        tab.press(Keys.ENTER);
        tab.isAt(nextHeading);
    }

    private void tabTo(String control) {
        for (int presses = 0; presses < 30 && !tab.focused().startsWith(control); presses++) {
            tab.press(Keys.TAB);
        }
        assertThat(tab.focused()).startsWith(control);
    }
}
