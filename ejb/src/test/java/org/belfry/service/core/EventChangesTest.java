package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.belfry.service.routing.journal.Entry;
import org.junit.jupiter.api.Test;

class EventChangesTest extends OnCore {
    @Test
    void theyComeOldestFirstInPagesWithoutThoseOfSelectors() {
        node.publish("a", 60);
        node.reselect("severe", "@severity >= 70");
        node.update("a", 70);
        node.remove("a");
        node.relay();

        List<Entry> first = node.journal.changesOf(owner, "a", 0, 2);
        assertThat(first).extracting(entry -> entry.after().getSeverity()).containsExactly(60, 70);
        assertThat(node.journal.changesOf(owner, "a", first.get(1).position(), 2))
                .singleElement()
                .returns(null, Entry::after);
    }
}
