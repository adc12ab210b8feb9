package org.belfry.acceptance.notifications;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.NotificationHelper.CREATE_EVENT_NOTIFICATION_TYPE;
import static org.belfry.NotificationHelper.REMOVE_EVENT_NOTIFICATION_TYPE;
import static org.belfry.NotificationHelper.UPDATE_EVENT_NOTIFICATION_TYPE;
import static org.belfry.acceptance.harness.Waiting.await;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.transaction.Status;
import jakarta.transaction.UserTransaction;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.belfry.AssociatedEvent;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.EventAccess;
import org.belfry.EventNotification;
import org.belfry.EventPage;
import org.belfry.EventQuery;
import org.belfry.EventSink;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Runs in the server, as a separately deployed application that publishes with the EJBs and consumes with an MDB. */
@ArquillianTest
class BeansTest {
    private final String id = UUID.randomUUID().toString();
    private final EventQuery ours = EventQuery.all().where("starts-with(@globalInstanceId, '" + id + "')");

    @EJB(lookup = EventSink.JNDI_NAME)
    EventSink sink;

    @EJB(lookup = EventAccess.JNDI_NAME)
    EventAccess access;

    @EJB(lookup = "java:module/OwnDatabase")
    OwnDatabase own;

    @Resource(lookup = "java:comp/UserTransaction")
    UserTransaction transaction;

    @Resource(lookup = "java:comp/DefaultManagedExecutorService")
    ManagedExecutorService threads;

    @Deployment
    static WebArchive application() {
        return ShrinkWrap.create(WebArchive.class, "beans.war")
                .addClasses(Listener.class, OwnDatabase.class)
                .setManifest(new StringAsset("Dependencies: com.h2database.h2\n")); // For WildFly.
    }

    @AfterEach
    void endTransaction() throws Exception {
        if (transaction != null && transaction.getStatus() != Status.STATUS_NO_TRANSACTION) {
            transaction.rollback();
        }
    }

    @Test
    void withoutATransactionEachCallCommits() {
        sink.publish(order(id, "placed"));
        assertThat(access.update(id, event -> say(event, "paid")))
                .map(CommonBaseEvent::getRevision)
                .contains(2L);
        assertThat(access.remove(id)).isTrue();

        assertThat(access.remove(id)).isFalse();
        assertThat(access.update(id, event -> say(event, "too late"))).isEmpty();
        assertThat(heard()).containsExactly("CREATE placed", "UPDATE paid", "REMOVE");
    }

    @Test
    void aRolledBackPublishIsNeitherStoredNorHeardOf() throws Exception {
        transaction.begin();
        sink.publish(order(id, "placed"));
        assertThat(access.exists(ours)).isTrue();
        assertThat(threads.submit(() -> access.exists(ours)).get()).isFalse();
        transaction.rollback();

        assertThat(access.get(id)).isEmpty();
        assertThat(heard()).isEmpty();
    }

    @Test
    void aRolledBackUpdateAndRemovalLeaveNoTrace() throws Exception {
        sink.publish(order(id, "placed"));
        transaction.begin();
        access.update(id, event -> say(event, "paid"));
        access.remove(id);
        transaction.rollback();

        assertThat(access.get(id)).map(CommonBaseEvent::getMsg).contains("placed");
        assertThat(heard()).containsExactly("CREATE placed");
    }

    @Test
    void theApplicationsOwnDatabaseRollsBackAndCommitsWithTheEvent() throws Exception {
        transaction.begin();
        own.insert(id);
        sink.publish(order(id, "rolled back"));
        transaction.rollback();
        assertThat(own.has(id)).isFalse();
        assertThat(access.get(id)).isEmpty();

        transaction.begin();
        sink.publish(order(id, "committed"));
        own.insert(id);
        transaction.commit();
        assertThat(own.has(id)).isTrue();
        assertThat(heard()).containsExactly("CREATE committed");
    }

    @Test
    void aPublishInANewTransactionOutlivesTheCallersRollback() throws Exception {
        transaction.begin();
        sink.publish(order(id + "-1", "rolled back"));
        sink.publishInNewTransaction(order(id + "-2", "failure noted"));
        transaction.rollback();

        assertThat(heard()).containsExactly("CREATE failure noted");
    }

    @Test
    void createThenUpdateInOneTransactionEndsInTheFinalState() throws Exception {
        transaction.begin();
        sink.publish(order(id, "placed"));
        access.update(id, event -> say(event, "paid"));
        transaction.commit();

        assertThat(access.get(id)).map(CommonBaseEvent::getMsg).contains("paid");
        assertThat(heard()).containsExactly("CREATE placed", "UPDATE paid");
    }

    @Test
    void aSlowTransactionHoldsUpNoOtherAndIsNotSkipped() throws Exception {
        transaction.begin();
        sink.publish(order(id + "-1", "slow"));
        threads.submit(() -> sink.publish(order(id + "-2", "quick"))).get();
        assertThat(threads.submit(this::heard).get()).containsExactly("CREATE quick");
        transaction.commit();

        assertThat(heard()).containsExactly("CREATE quick", "CREATE slow");
    }

    @Test
    void aRefusalIsABelfryExceptionAndStoresNothingOfTheCall() {
        sink.publish(order(id, "placed"));

        assertThatThrownBy(() -> sink.publish(List.of(order(id + "-new", "fine"), order(id, "different"))))
                .isInstanceOfSatisfying(
                        BelfryException.class, e -> assertThat(e.getReason()).isEqualTo(Reason.CONFLICT));
        assertThat(access.count(ours)).isEqualTo(1);
    }

    @Test
    void concurrentUpdatesLoseNothing() throws Exception {
        sink.publish(order(id, "+"));
        Callable<?> append = () -> access.update(id, event -> say(event, event.getMsg() + "+"));

        for (Future<?> update :
                Collections.nCopies(10, append).stream().map(threads::submit).toList()) {
            update.get();
        }

        assertThat(access.get(id)).map(CommonBaseEvent::getMsg).contains("+".repeat(11));
    }

    @Test
    void queriesPageFollowAssociationsAndPurge() {
        sink.publish(List.of(order(id, "cause"), order(id + "-1", "effect")));
        access.update(
                id + "-1",
                event -> event.toBuilder()
                        .addAssociatedEvent(AssociatedEvent.of("causality-engine-0000000000000000", List.of(id)))
                        .build());

        EventPage first = access.query(ours.limit(1));
        assertThat(first.getEvents()).map(CommonBaseEvent::getMsg).containsExactly("cause");
        assertThat(access.query(ours.after(first.getNext().orElseThrow())).getEvents())
                .map(CommonBaseEvent::getMsg)
                .containsExactly("effect");
        assertThat(access.queryByAssociation(id).getEvents())
                .map(CommonBaseEvent::getMsg)
                .containsExactly("effect");

        assertThat(access.purge(ours)).isEqualTo(2);
        assertThat(heard()).endsWith("REMOVE", "REMOVE");
    }

    @Test
    void purgingEverythingTakesItsOwnMethodAndCanBeRolledBack() throws Exception {
        sink.publish(List.of(order(id, "one"), order(id + "-1", "two")));
        assertThatThrownBy(() -> access.purge(EventQuery.all())).hasMessageContaining("every event");

        transaction.begin();
        assertThat(access.purgeEverything(true)).isGreaterThanOrEqualTo(2);
        assertThat(access.exists(ours)).isFalse();
        transaction.rollback();

        assertThat(access.count(ours)).isEqualTo(2);
        assertThat(heard()).containsExactlyInAnyOrder("CREATE one", "CREATE two");
    }

    /** All that the MDB has to hear of this test's events: it has one thread, and has heard of a later one. */
    private List<String> heard() {
        String later = sink.publish(order(null, "later"));
        await().until(() -> Listener.HEARD.stream()
                .anyMatch(one -> one.getGlobalInstanceId().equals(later)));
        return Listener.HEARD.stream()
                .filter(one -> one.getGlobalInstanceId().startsWith(id))
                .map(BeansTest::describe)
                .toList();
    }

    private static String describe(EventNotification notification) {
        return switch (notification.getNotificationType()) {
            case CREATE_EVENT_NOTIFICATION_TYPE ->
                "CREATE " + notification.getEvent().getMsg();
            case UPDATE_EVENT_NOTIFICATION_TYPE ->
                "UPDATE " + notification.getEvent().getMsg();
            case REMOVE_EVENT_NOTIFICATION_TYPE -> "REMOVE";
            default -> "UNKNOWN";
        };
    }

    private static CommonBaseEvent order(String id, String msg) {
        return CommonBaseEvent.builder()
                .globalInstanceId(id)
                .extensionName("Order")
                .msg(msg)
                .build();
    }

    private static CommonBaseEvent say(CommonBaseEvent event, String msg) {
        return event.toBuilder().msg(msg).build();
    }
}
