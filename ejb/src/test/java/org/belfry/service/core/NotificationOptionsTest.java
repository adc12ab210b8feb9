package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.internal.change.NotificationType;
import org.belfry.internal.helper.NotificationReader;
import org.belfry.internal.selector.Selector;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.NotificationOptions;
import org.belfry.service.routing.journal.View;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotificationOptionsTest extends OnCore {
    @Test
    void typesAlsoFilterWhatASelectorChangeSends() {
        node.setOptions("severe", NotificationOptions.given(List.of(NotificationType.CREATE), null, null));
        node.publish("a", 60);
        node.update("a", 65);
        node.publish("b", 10);
        node.reselect("severe", "@severity < 50");
        node.remove("b");
        node.relay();

        assertThat(heard("severe")).containsExactly("CREATE a 1", "CREATE b 1");
    }

    @Test
    void changedLeavesOutOnlyUpdates() {
        node.setOptions("severe", changed("data/status"));
        node.publish("a", 10);
        node.update("a", 60);
        node.update("a", 65);
        node.setOptions("severe", changed("data/status", "@severity"));
        node.update("a", 70);
        node.update("a", 10);
        node.relay();

        assertThat(heard("severe")).containsExactly("CREATE a 2", "UPDATE a 4", "REMOVE a 5");
    }

    @Test
    void aRepeatKeepsItsContentAfterTheOptionsChange() {
        node.setOptions("severe", NotificationOptions.given(null, null, true));
        node.publish("a", 10);
        node.update("a", 60);
        node.update("a", 70);
        node.remove("a");
        node.relay();
        List<JsonNode> first = List.copyOf(received("severe"));
        assertThat(NotificationReader.read(first.toString()))
                .extracting(EventNotification::getPrevious)
                .extracting(event -> event == null ? null : event.getSeverity())
                .containsExactly(null, 60, 70);

        node.setOptions("severe", NotificationOptions.given(List.of(NotificationType.REMOVE), null, false));
        received("severe").clear();
        broker.duplicateKeys.clear();
        node.database.update("update belfry_relay_cursor set sent = 0 where owner = ?", owner);
        node.relay();
        assertThat(received("severe")).isEqualTo(first);
    }

    @Test
    void aViewOfTheFirstReleaseHasTheDefaults() {
        View stored = Documents.read("""
                {"key": "k", "periods": [{"after": 0, "group": "all", "groupSelector": null, "selector": null}]}""", View.class);
        assertThat(stored.current().options()).isEqualTo(NotificationOptions.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            data/a   | {"a": 1, "b": 1}        | {"a": 1.0, "b": 2}       | false
            data/a   | {"a": {"x": 1, "y": 2}} | {"a": {"y": 2, "x": 1}}  | false
            data/*   | {"a": 1, "b": 2}        | {"b": 2, "a": 1}         | false
            data/a   | {"b": 1}                | {"b": 2}                 | false
            data/a   | {"a": {"x": 1, "y": 2}} | {"a": {"x": 12, "y": ""}} | true
            data/a   | {"a": [1, 2]}           | {"a": [2, 1]}            | true
            data/a   | {"b": 1}                | {"a": ""}                | true
            data/a/x | {"a": [{"x": 1}]}       | {"a": [{"x": 1, "y": 2}]} | false
            data     | {"a": 1}                | {"b": 1}                 | true
            """)
    void valuesAreComparedAsJson(String path, String before, String after, boolean differs) {
        assertThat(Selector.parse(path).selectsOtherValues(withData(before), withData(after)))
                .isEqualTo(differs);
    }

    @Test
    void whatIsNoPathIsRefused() {
        for (String wrong :
                Arrays.asList("@severity > 3", "severity", "status", "data.status", "count(data)", " ", null)) {
            assertThatThrownBy(() -> changed("@msg", wrong)).hasMessageStartingWith("changed[1]");
        }
        assertThatThrownBy(() -> changed()).hasMessageContaining("leave it out");
        assertThatThrownBy(() -> NotificationOptions.given(List.of(), null, null))
                .hasMessageContaining("leave it out");
    }

    private static CommonBaseEvent withData(String json) {
        return CommonBaseEvent.builder().dataJson(json).build();
    }

    private static NotificationOptions changed(String... paths) {
        return NotificationOptions.given(null, Arrays.asList(paths), null);
    }
}
