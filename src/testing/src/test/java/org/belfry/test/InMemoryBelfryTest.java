package org.belfry.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.util.ArrayList;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.EventQuery;
import org.junit.jupiter.api.Test;

/** What only the Belfry in memory does. The acceptance tests hold it and the server to one contract. */
class InMemoryBelfryTest {
    private final InMemoryBelfry belfry = new InMemoryBelfry();

    @Test
    void workThatThrowsIsRolledBack() {
        assertThatThrownBy(() -> belfry.inTransaction(() -> {
                    publish("a");
                    throw new AssertionError("failed");
                }))
                .hasMessage("failed");
        belfry.inTransaction(() -> publish("a"));

        assertThat(taken()).containsExactly("a");
    }

    @Test
    void aListenerThatThrowsLosesItsChangesAndGetsTheMessageAgain() throws JMSException {
        publish("a");
        publish("b");
        List<Message> messages = new ArrayList<>();

        assertThatThrownBy(() -> belfry.deliver("all", message -> {
                    messages.add(message);
                    publish("reply");
                    throw new IllegalArgumentException("failed");
                }))
                .hasMessage("failed");

        assertThat(belfry.access().count(EventQuery.all())).isEqualTo(2);
        assertThat(belfry.deliver("all", messages::add)).isEqualTo(2);
        assertThat(messages).map(Message::getJMSRedelivered).containsExactly(false, true, false);
        assertThat(messages.get(1).getJMSMessageID())
                .isEqualTo(messages.get(0).getJMSMessageID())
                .isNotEqualTo(messages.get(2).getJMSMessageID());
    }

    @Test
    void whatAListenerPublishesWaitsForTheNextDelivery() {
        publish("a");

        assertThat(belfry.deliver("all", message -> publish("reply"))).isEqualTo(1);
        assertThat(taken()).containsExactly("reply");
        assertThat(taken()).isEmpty();
    }

    @Test
    void aWaitThatCouldNeverEndFailsAtOnce() {
        belfry.begin();
        publish("a");

        assertThatThrownBy(() -> belfry.sink().publishInNewTransaction(event("a")))
                .isInstanceOf(BelfryException.class)
                .hasMessageContaining("locked the event 'a'");
        belfry.commit();
        assertThat(taken()).containsExactly("a");
    }

    @Test
    void misuseIsNamed() {
        assertThatIllegalStateException().isThrownBy(belfry::commit).withMessageContaining("no transaction");
        assertThatThrownBy(() -> belfry.takeNotifications("typo")).hasMessage("There is no group 'typo'");
        assertThatThrownBy(() -> belfry.putGroup("all", "@severity")).hasMessageContaining("takes no selector");
        assertThatThrownBy(() -> belfry.putGroup("wrong", "@serverity > 1")).hasMessageContaining("severity");
        belfry.begin();
        assertThatIllegalStateException().isThrownBy(belfry::begin).withMessageContaining("has a transaction");
    }

    private void publish(String id) {
        belfry.sink().publish(event(id));
    }

    private static CommonBaseEvent event(String id) {
        return CommonBaseEvent.builder().globalInstanceId(id).build();
    }

    private List<String> taken() {
        return belfry.takeNotifications("all").stream()
                .map(EventNotification::getGlobalInstanceId)
                .toList();
    }
}
