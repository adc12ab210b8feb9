package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventsScreenTest extends InBrowser {
    @Test
    void aSelectorsErrorIsMarkedAndItsMatchesComeInPages() {
        owner.publish(IntStream.range(0, 70)
                .mapToObj(n -> Map.of("extensionName", "Reading", "severity", n))
                .toList());
        tab.signIn(owner);
        tab.open("events", "Events");

        tab.type("Selector", "@msg = 'é' or @serverity > 9");
        tab.sees(".error", "Column 15", "did you mean '@severity'?");
        assertThat(tab.texts("mark")).containsExactly("@serverity");

        tab.enter("Selector", "@extensionName = 'Reading' and @severity > 59");
        tab.seesElements("tbody tr", 10);
        tab.seesElements("mark", 0);
        tab.reload();
        tab.seesElements("tbody tr", 10);

        tab.enter("Selector", "@extensionName = 'Reading'");
        tab.seesElements("tbody tr", 50);
        tab.click("Show more");
        tab.seesElements("tbody tr", 70);
        tab.seesElements(".more:not([hidden])", 0);
    }

    @Test
    void theLiveTailAppliesEachKindOfChangeAndResumesAfterABreak() {
        owner.group("alarms", "@severity >= 50");
        tab.signIn(owner);
        tab.open("events?group=alarms", "Events");
        tab.click("Live tail");
        tab.sees(".tail", "Live", "Waiting for events");

        owner.publish(Map.of("severity", 10, "msg", "quiet"));
        String id = owner.publish(Map.of("severity", 50, "msg", "loud"));
        tab.sees("tbody tr", "loud");
        owner.patch("events/" + id, Map.of("msg", "louder")).ok();
        tab.sees("tbody tr", "louder");

        tab.script("window.stop()");
        tab.sees(".tail-head", "Reconnecting");
        owner.patch("events/" + id, Map.of("severity", 10)).ok();
        owner.publish(Map.of("severity", 60, "msg", "meanwhile"));

        tab.sees("tbody tr", "meanwhile");
        tab.sees(".tail-head", "Live", "4 changes");
        assertThat(tab.texts("tbody tr")).hasSize(1);
    }

    @Test
    void anEventIsShownExactlyWithItsTraceEvenOnceRemoved() {
        owner.group("alarms", "@severity >= 50");
        owner.publish("""
                {"globalInstanceId": "a/b?c#d %", "extensionName": "Reading", "severity": 30,
                 "data": {"serial": 12345678901234567890}}""");
        tab.signIn(owner);
        tab.open("events", "Events");
        tab.click("Reading");

        tab.sees("pre", "\"serial\": 12345678901234567890");
        tab.click("1 did not match");
        tab.sees(".trace li", "alarms", "@severity is '30'");
        tab.click("XML");
        tab.sees("pre", "<CommonBaseEvent");

        tab.click("Remove");
        tab.click("Remove event");
        tab.isAt("Events");
        tab.script("history.back()");
        tab.sees(".notice", "has been removed");
    }

    @Test
    void searchTakesAnIdWordsAndATimeAndHidesBelfrysOwnEvents() {
        owner.publish("""
                [{"globalInstanceId": "disk", "extensionName": "Old", "creationTime": "2020-01-01T12:00:00Z"},
                 {"extensionName": "Full", "severity": 50, "msg": "Disk is full", "data": {"by": ["O'Neil \\"jr\\""]}},
                 {"extensionName": "Fine", "severity": 10, "msg": "disk is fine"}]""");
        tab.signIn(owner);
        tab.open("events", "Events");
        seesEvents("Full", "Fine", "Old");
        tab.click("Include Belfry’s own events");
        tab.sees("tbody tr", "belfry.token.created");

        tab.enter("Id or words", "disk");
        seesEvents("Old");
        tab.click("Search for it as a word");
        seesEvents("Full", "Fine", "Old");
        tab.enter("Id or words", "DISK o'neil \"jr\"");
        seesEvents("Full");

        tab.type("Id or words", "dis");
        tab.choose("Time", "Last 1 h");
        seesEvents("Full", "Fine");
        tab.enter("Selector", "CommonBaseEvent[@severity < 50]");
        seesEvents("Fine");
        tab.open("events?from=2019-12-31T00:00:00Z&to=2020-01-03T00:00:00Z", "Events");
        seesEvents("Old");
    }

    @Test
    void theHistoryShowsWhatChanged() {
        owner.publish("""
                {"globalInstanceId": "order-7", "msg": "same", "data": {"status": "new", "serial": 12345678901234567890}}""");
        owner.patch("events/order-7", """
                {"data": {"status": "paid", "serial": 12345678901234567891}}""").ok();
        owner.delete("events/order-7").expect(204);
        tab.signIn(owner);
        tab.open("events?q=order-7", "Events");
        tab.click("Show its history and trace");

        tab.sees("[aria-label=History]", "Removed", "Updated", "Published", "\"new\" → \"paid\"");
        assertThat(tab.texts(".changes dt")).containsExactlyInAnyOrder("data/status", "data/serial");
    }

    private void seesEvents(String... names) {
        eventually(() -> assertThat(tab.texts("tbody a")).containsExactlyInAnyOrder(names));
    }
}
