package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GroupsScreenTest extends InBrowser {
    @Test
    void aMistakenSelectorIsExplainedAndAStoredOneCanStillBeSaved() {
        String always = "@msg = 'a' or 'b'";
        owner.group("old", "@msg");
        server.sql(
                "update belfry_event_group set selector = ?, view = replace(view, selector, ?) where owner = ? and name = 'old'",
                always,
                always,
                owner.key());
        tab.signIn(owner);
        tab.open("groups", "Groups");
        tab.sees("tbody .warning", "write @msg = 'a' or @msg = 'b'");
        tab.click("old");
        tab.sees("form .warning", "Column 15", "write @msg = 'a' or @msg = 'b'");
        tab.type("Description", "Kept");
        tab.click("Save");
        tab.sees("tbody tr", "old", "Kept");

        tab.click("New group");
        tab.type("Selector", always);
        tab.sees("form .error", "write @msg = 'a' or @msg = 'b'");
        tab.type("Selector", "data/ok = true and data/tags[0] = 'a'");
        tab.sees("form .warning", "write data/ok = 'true'", "write data/tags[1]");
    }

    @Test
    void aGroupIsPreviewedMadeChangedAndDeleted() {
        owner.publish(IntStream.range(0, 20)
                .mapToObj(n -> Map.of("data", Map.of("total", n)))
                .toList());
        owner.group("taken", "@severity > 1");
        tab.signIn(owner);
        tab.open("groups", "Groups");
        tab.click("New group");

        tab.type("Name", "taken");
        tab.type("Selector", "data/total >= 5");
        tab.type("Description", "Worth a look");
        tab.sees("[aria-label='Matching events']", "15 events");
        tab.click("Create group");
        tab.sees("[role=alert]", "That name is taken");
        assertThat(owner.get("groups/taken").text("/selector")).isEqualTo("@severity > 1");

        tab.type("Name", "large");
        tab.click("Create group");
        tab.click("large");
        tab.type("Selector", "data/total >= 18");
        tab.sees("[aria-label='Matching events']", "2 events");
        tab.click("Save");
        tab.sees("tbody tr", "large", "data/total >= 18", "Worth a look");

        tab.click("large");
        tab.click("Delete");
        tab.click("Delete group");
        tab.isAt("Groups");
        assertThat(owner.get("groups").each("/name")).containsExactly("all", "taken");
    }

    @Test
    void leavingUnsavedEditsAsksFirst() {
        tab.signIn(owner);
        tab.open("groups", "Groups");
        tab.click("New group");
        tab.type("Name", "half-done");

        tab.script("history.back()");
        tab.click("Keep editing");
        tab.click("Sign out");
        tab.click("Keep editing");
        assertThat(tab.valueOf("Name")).isEqualTo("half-done");
        assertThat(tab.script("return !dispatchEvent(new Event('beforeunload', {cancelable: true}))"))
                .isEqualTo(true);

        tab.click("Events");
        tab.click("Discard changes");
        tab.isAt("Events");
    }
}
