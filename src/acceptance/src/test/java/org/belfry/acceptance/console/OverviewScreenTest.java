package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Map;
import org.belfry.acceptance.harness.Receiver;
import org.junit.jupiter.api.Test;

class OverviewScreenTest extends InBrowser {
    @Test
    void itFollowsRatesAndBacklogsWithoutTakingTheFocus() {
        try (Receiver receiver = new Receiver()) {
            Map<String, String> target = Map.of("type", "webhook", "url", receiver.url("/in"));
            owner.put("subscriptions/held", Map.of("selector", "@severity = 60", "target", target))
                    .expect(201);
            receiver.answer(500);
            tab.signIn(owner);
            tab.sees(".title", "Overview", "Healthy");
            tab.script("document.querySelector('tbody a').focus()");

            String id = owner.publish(Collections.nCopies(3, Map.of("severity", 60)));
            owner.patch("events/" + id, Map.of("msg", "changed")).ok();

            tab.sees(".legend", "1 updated", "0 removed");
            tab.seesElements(".plot rect.updated", 1);
            tab.sees("td[data-title=Backlog]", "4");
            assertThat(tab.focused()).isEqualTo("held");
            tab.open("tokens", "Tokens");
            owner.delete("subscriptions/held").expect(204);
        }
    }

    @Test
    void aNewUserGetsToAFirstNotification() {
        owner.group("alarms", "@severity >= 50");
        tab.signIn(owner.asSuperadmin());
        tab.click("Try it with a log file");
        tab.click("Create subscription");
        tab.click("Publish an event");
        tab.click("Publish");

        tab.sees(".trace li", "example", "Delivered");
        tab.click("CREATE of revision 1");
        tab.sees("[aria-label=Request]", "example.log", "CREATE");
    }
}
