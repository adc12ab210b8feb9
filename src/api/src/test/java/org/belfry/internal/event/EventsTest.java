package org.belfry.internal.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.belfry.CommonBaseEvent;
import org.junit.jupiter.api.Test;

class EventsTest {
    private final CommonBaseEvent offered = event("{'msg': 'a', 'severity': 10, 'data': {'n': 1.0, 'm': [1, 2]}}");
    private final CommonBaseEvent stored = Events.stamp(offered, "e1", Instant.EPOCH, 1);

    @Test
    void anEventStaysParsedWhenItIsWrittenAndAStoredOneIsParsedOnlyWhenRead() {
        CommonBaseEvent stored = Events.stored(offered.toJson());

        assertThat(Events.isParsed(offered)).isTrue();
        assertThat(Events.isParsed(stored)).isFalse();
        assertThat(stored.getMsg()).isEqualTo("a");
        assertThat(Events.isParsed(stored)).isTrue();
    }

    @Test
    void aPatchMergesObjectsReplacesArraysAndRemovesByNull() {
        CommonBaseEvent patched = patch("{'msg': null, 'revision': 9, 'data': {'m': [3], 'k': true}}");

        assertThat(patched)
                .isEqualTo(event("{'globalInstanceId': 'e1', 'revision': 1, 'creationTime': '1970-01-01T00:00:00Z',"
                        + " 'severity': 10, 'data': {'n': 1, 'm': [3], 'k': true}}"));
        assertThat(stored.getDataJson()).isEqualTo("{\"n\":1.0,\"m\":[1,2]}");
    }

    @Test
    void aPatchCannotTouchWhatIdentifiesAnEventNorRemoveAMisspeltField() {
        assertThatThrownBy(() -> patch("{'globalInstanceId': 'e2'}")).hasMessageContaining("cannot be changed");
        assertThatThrownBy(() -> patch("{'creationTime': null}")).hasMessageContaining("cannot be removed");
        assertThatThrownBy(() -> patch("{'serverity': null}")).hasMessageContaining("'severity'");
    }

    @Test
    void aRepeatIsKnownDespiteWhatTheServerFilledIn() {
        CommonBaseEvent repeat = offered.toBuilder().globalInstanceId("e1").build();

        assertThat(Events.sameContent(stored, repeat)).isTrue();
        assertThat(Events.sameContent(stored, repeat.toBuilder().msg("b").build()))
                .isFalse();
        assertThat(Events.sameContent(
                        stored,
                        repeat.toBuilder()
                                .creationTime(Instant.ofEpochSecond(1))
                                .build()))
                .isFalse();
    }

    private CommonBaseEvent patch(String json) {
        return Events.patch(stored, Json.parse(json.replace('\'', '"')));
    }

    private static CommonBaseEvent event(String json) {
        return CommonBaseEvent.fromJson(json.replace('\'', '"'));
    }
}
