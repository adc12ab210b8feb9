package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.internal.change.NotificationType;
import org.belfry.service.delivery.PortResends;
import org.belfry.service.routing.journal.NotificationOptions;
import org.junit.jupiter.api.Test;

class PortResendsTest extends OnCore {
    @Test
    void aRetryLeavesOutACreateThatARemoveOfTheSameRevisionSuperseded() {
        node.publish("crossed", 60);
        node.publish("stays", 70);
        killAll();
        node.reselect("severe", "@severity >= 70");
        node.relay();

        assertThat(retry()).isEqualTo(1);
        assertThat(heard("severe")).containsExactly("REMOVE crossed 1", "CREATE stays 1");
        assertThat(broker.deadLetters).isEmpty();
    }

    @Test
    void ofSeveralDeadLettersOfAnEventTheLastIsRetriedAlsoWhereItsIdWasReused() {
        node.publish("a", 60);
        node.update("a", 70);
        node.remove("a");
        node.publish("a", 55);
        killAll();

        assertThat(retry()).isEqualTo(1);
        assertThat(received("severe").get(0).at("/event/severity").asInt()).isEqualTo(55);
    }

    @Test
    void aBatchLosesOnlyItsSupersededNotifications() {
        node.publish("a", 60);
        node.publish("b", 60);
        node.relay();
        broker.deadLetters.add(received("severe").toString());
        received("severe").clear();
        node.remove("a");
        node.relay();

        assertThat(retry()).isEqualTo(1);
        assertThat(received("severe").get(1))
                .singleElement()
                .returns("b", one -> one.get("globalInstanceId").asText());
    }

    @Test
    void aChangeThatThePortWasNotToldOfSupersedesNothing() {
        node.setOptions("severe", NotificationOptions.given(List.of(NotificationType.CREATE), null, false));
        node.publish("updated", 60);
        node.publish("removed", 60);
        killAll();
        node.update("updated", 70);
        node.remove("removed");
        node.relay();
        node.journal.prune(owner, Instant.now().plusSeconds(60), 1000);

        assertThat(retry()).isEqualTo(2);
    }

    @Test
    void whereTheJournalIsPrunedTheStoredEventDecides() {
        List.of("same", "updated", "removed", "gone", "back").forEach(id -> node.publish(id, 60));
        node.remove("gone");
        node.remove("back");
        killAll();
        node.update("updated", 70);
        node.remove("removed");
        node.publish("back", 60);
        node.update("back", 61);
        node.relay();
        received("severe").clear();
        assertThat(node.journal.prune(owner, Instant.now().plusSeconds(60), 1000))
                .isEqualTo(11);

        retry();
        assertThat(heard("severe")).hasSize(2).first().isEqualTo("CREATE same 1");
        assertThat(heard("severe").get(1)).startsWith("REMOVE gone");
    }

    @Test
    void aLateDeliveryIsFollowedByTheLatestNotificationOnceThatWasSent() {
        node.publish("a", 60);
        node.relay();
        String create = received("severe").get(0).toString();
        repeatLatest(create);
        assertThat(received("severe")).hasSize(1);

        node.remove("a");
        node.sequencer.advance(owner);
        assertThatThrownBy(() -> repeatLatest(create)).isInstanceOf(BelfryException.class);
        node.relay();
        repeatLatest(create);
        assertThat(received("severe"))
                .hasSize(3)
                .last()
                .isEqualTo(received("severe").get(1));
    }

    private void killAll() {
        node.relay();
        received("severe").forEach(one -> broker.deadLetters.add(one.toString()));
        received("severe").clear();
    }

    private long retry() {
        return resends().retry(broker.asBroker(), owner, "severe");
    }

    private void repeatLatest(String message) {
        resends().repeatLatest(broker.asBroker(), owner, "severe", message);
    }

    private PortResends resends() {
        return new PortResends(node.database, node.reconciler, node.journal, node.queries);
    }
}
