package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;

import org.belfry.acceptance.harness.Server;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Definitions, parked messages, schedules and owners. */
@Tag("slow")
class AdministrationScreensTest extends InBrowser {
    @Test
    void aDefinitionIsLoosenedSoThatAParkedMessageCanBeRetried() {
        owner.put("definitions/Order", """
                        {"enforcement": "refuse", "fields": {"msg": {"required": true},
                         "data/serial": {"max": 12345678901234567891}}}""").expect(201);
        park("{\"globalInstanceId\": \"order-1\", \"extensionName\": \"Order\"}", "{not json");
        tab.signIn(owner);
        tab.sees("[aria-label=Problems]", "refused 2 messages");
        tab.sees("a.tile.warn", "Parked messages", "2");
        tab.click("Inbox");
        tab.type("Search messages", "not json");
        tab.click("Show");
        tab.sees("dialog pre", "{not json");
        tab.click("Close");
        tab.click("Discard");
        tab.click("Discard message");
        tab.sees(".empty", "No message matches");

        tab.open("definitions", "Definitions");
        tab.click("Order");
        tab.click("Add rule");
        tab.type("Path", "severity");
        tab.type("Least", "10");
        tab.choose("Enforcement", "Warn, and store it");
        tab.click("Save");
        tab.sees("tbody tr", "Order", "Warns", "3");
        assertThat(owner.get("definitions/Order").body()).contains("\"max\":12345678901234567891", "\"min\":10");

        tab.open("parked", "Parked messages");
        tab.sees("tbody tr", "msg is required");
        tab.click("Retry");
        tab.sees(".empty", "Nothing is parked");
        owner.get("events/order-1").ok();
    }

    @Test
    void aScheduleIsMadeChangedAndDeleted() {
        tab.signIn(owner);
        tab.open("schedules/_new", "New schedule");
        tab.type("Name", "tidy");
        tab.type("Cron", "30 3 1 1 *");
        tab.choose("Type", "Purge");
        tab.type("Older than", "14 d");
        tab.click("Create schedule");
        tab.click("Schedule the purge");
        tab.sees("tbody tr", "tidy", "Purge", "30 3 1 1 *");
        String parameters = owner.get("schedules/tidy").json().get("parameters").toString();

        tab.click("tidy");
        tab.type("Time zone", "Europe/Oslo");
        tab.click("Save");
        tab.sees("tbody tr", "tidy", "Europe/Oslo");
        assertThat(owner.get("schedules/tidy").json().get("parameters")).hasToString(parameters);

        tab.click("tidy");
        tab.click("Delete");
        tab.click("Delete schedule");
        tab.sees(".empty", "No schedules yet");
    }

    @Test
    void aSuperadminMakesAnOwnerAndReachesItsTokens() {
        String key = Server.uniqueName("acme");
        tab.signIn(owner.asSuperadmin());
        tab.open("owners?q=" + key, "Owners");
        tab.click("New owner");
        tab.type("Key", key);
        tab.type("Name", "Acme Ltd");
        tab.click("Create owner");
        tab.sees("tbody tr", key, "Acme Ltd");
        tab.click("Show tokens");
        tab.sees(".empty", "This owner has no tokens");
    }
}
