package org.belfry.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.format.Fixtures.event;
import static org.belfry.format.Fixtures.json;
import static org.belfry.format.Fixtures.one;

import org.belfry.CommonBaseEvent;
import org.belfry.internal.event.Events;
import org.junit.jupiter.api.Test;

class OrderingKeyTest {
    private static final String CLOUD_EVENT = "application/cloudevents+json";

    private final CommonBaseEvent keyed = event("{'globalInstanceId': 'a', 'orderingKey': 'order <7>'}");

    @Test
    void xmlCarriesItOutsideTheCbeSchemaAndTakesItAsAnAttribute() {
        assertThat(XmlWriter.root(keyed)).contains("<belfry:orderingKey");
        assertThat(one(XmlWriter.root(keyed), "application/xml")).isEqualTo(keyed);
        assertThat(one("<CommonBaseEvent orderingKey='k'/>", "application/xml").getOrderingKey())
                .isEqualTo("k");
    }

    @Test
    void aCloudEventHasItAsPartitionkey() {
        assertThat(CloudEventWriter.write(keyed)).contains(json("'partitionkey':'order <7>'"));
        assertThat(one(CloudEventWriter.write(keyed), CLOUD_EVENT)).isEqualTo(keyed);

        CommonBaseEvent given = withPartitionKey("k");
        assertThat(given.getOrderingKey()).isEqualTo("k");
        assertThat(CloudEventWriter.write(given)).doesNotContain("belfryevent");
    }

    @Test
    void anyPartitionkeyThatTheFirstReleaseTookIsStillTaken() {
        String tooLong = "k".repeat(300);
        assertThat(withPartitionKey(tooLong).getOrderingKey())
                .isEqualTo(withPartitionKey(tooLong).getOrderingKey())
                .isNotEqualTo(withPartitionKey(tooLong + "2").getOrderingKey());

        CommonBaseEvent storedWithoutKey =
                withPartitionKey("k").toBuilder().orderingKey(null).build();
        assertThat(Events.sameContent(storedWithoutKey, withPartitionKey("k"))).isTrue();
        assertThat(Events.sameContent(storedWithoutKey, withPartitionKey("other")))
                .isFalse();
    }

    private static CommonBaseEvent withPartitionKey(String key) {
        return one(
                json("{'specversion': '1.0', 'id': '1', 'source': '/s', 'type': 't', 'partitionkey': '" + key + "'}"),
                CLOUD_EVENT);
    }
}
