package org.belfry.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.format.Fixtures.event;
import static org.belfry.format.Fixtures.json;
import static org.belfry.format.Fixtures.one;
import static org.belfry.format.Fixtures.read;
import static org.belfry.format.Fixtures.refusal;

import org.belfry.AuditEvents;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.selector.Selector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CandlepinTest {
    private static final String TYPE = "application/vnd.candlepin.event+json";
    private static final String OLDER = json("""
            {'id': null, 'type': 'CREATED', 'target': 'POOL', 'entityId': 'p1', 'ownerId': 'acme', 'messageText': 'hi',
             'principalStore': '{\\'type\\':\\'user\\',\\'name\\':\\'admin\\'}', 'timestamp': 1706693400123,
             'principal': {'type': 'user', 'name': 'admin'}, 'eventData': '{\\'quantity\\': 10}'}""");
    private static final String NEWER = json("""
            {'id': null, 'type': 'CREATED', 'target': 'POOL', 'entityId': 'p1', 'ownerKey': 'acme', 'messageText': 'hi',
             'principalData': {'type': 'user', 'name': 'admin'}, 'timestamp': '2024-01-31T09:30:00.123+0000',
             'eventData': {'quantity': 10}}""");

    @Test
    void bothShapesGiveOneEvent() {
        CommonBaseEvent expected = event("""
                {'extensionName': 'pool.created', 'creationTime': '2024-01-31T09:30:00.123Z', 'msg': 'hi',
                 'data': {'id': null, 'type': 'CREATED', 'target': 'POOL', 'entityId': 'p1', 'owner': 'acme',
                          'messageText': 'hi', 'principal': {'type': 'user', 'name': 'admin'},
                          'timestamp': '2024-01-31T09:30:00.123Z', 'eventData': {'quantity': 10}}}""");

        assertThat(one(OLDER, TYPE)).isEqualTo(expected);
        assertThat(one(NEWER, TYPE)).isEqualTo(expected);
        assertThat(Selector.parse(AuditEvents.history("pool", "p1").getSelector())
                        .matches(expected))
                .isTrue();
    }

    @Test
    void eachIsANewEventWithAnObjectAsItsEventData() {
        CommonBaseEvent event =
                one(json("{'id': 'u-1', 'type': 'BULK_DELETION', 'target': 'CONSUMER', 'eventData': null}"), TYPE);

        assertThat(event.getGlobalInstanceId()).isNull();
        assertThat(event.getExtensionName()).isEqualTo("consumer.bulk_deletion");
        assertThat(event.getDataJson()).contains(json("'eventData':{}"), json("'id':'u-1'"));
    }

    @Test
    void aNewFieldIsKeptAndAMisspeltOneRefused() {
        Batch batch = read(NEWER.replace("entityId", "anonymous"), TYPE);

        assertThat(batch.events().get(0).getDataJson()).contains("anonymous");
        assertThat(batch.warnings()).singleElement().asString().contains("'anonymous'");
        assertThat(refusal(() -> read(NEWER.replace("entityId", "entitiId"), TYPE)))
                .hasMessageContaining("'entityId'");
    }

    @Test
    void theFieldsOfEveryReleaseAreKnown() {
        Batch batch = read(json("""
                {'type': 'CREATED', 'target': 'CONSUMER', 'consumerId': 'c1', 'anonymousOwner': false,
                 'oldEntity': null, 'newEntity': '{}'}"""), TYPE);

        assertThat(batch.warnings()).isEmpty();
        assertThat(batch.events().get(0).getDataJson())
                .contains(json("'consumerUuid':'c1'"), json("'anonymousOwner':false"))
                .doesNotContain("consumerId");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'type': 'deploy', 'target': 'prod', 'timestamp': 1767225600",
                "'type': 'deploy', 'target': 'user', 'entityId': '1'",
                "'type': 'created', 'target': 'user'",
                "'type': 'CREATED', 'target': 'PROD'"
            })
    void aTypeAndATargetAloneDoNotMakeACandlepinEvent(String fields) {
        String body = json("{" + fields + "}");

        assertThat(refusal(() -> read(body, null))).hasMessageContainingAll("as=NAME", TYPE);
        assertThat(read(body, TYPE).events()).hasSize(1);
    }

    @Test
    void aTypeThatIsNoWordDrawsAWarning() {
        assertThat(read(json("{'type': 'CREATED.', 'target': 'POOL'}"), TYPE).warnings())
                .singleElement()
                .asString()
                .contains("'CREATED.'");
    }

    @Test
    void aTimestampInSecondsDrawsAWarning() {
        assertThat(read(OLDER.replace("1706693400123", "1706693400"), TYPE).warnings())
                .singleElement()
                .asString()
                .contains("1970");
    }

    @Test
    void aRefusalNamesTheField() {
        assertThat(refusal(() -> read(json("{'type': 'CREATED'}"), TYPE))).hasMessageContaining("'target'");
        assertThat(refusal(() -> read(OLDER.replace(": 10}", ": "), TYPE))).hasMessageContaining("eventData");
        assertThat(refusal(() -> read(NEWER.replace("2024-01", "soon"), TYPE)))
                .hasMessageContaining("line 2: timestamp");
    }
}
