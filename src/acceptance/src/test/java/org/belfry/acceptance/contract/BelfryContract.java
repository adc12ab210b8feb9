package org.belfry.acceptance.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.NotificationHelper.CREATE_EVENT_NOTIFICATION_TYPE;
import static org.belfry.NotificationHelper.REMOVE_EVENT_NOTIFICATION_TYPE;
import static org.belfry.NotificationHelper.UPDATE_EVENT_NOTIFICATION_TYPE;

import jakarta.jms.JMSException;
import jakarta.jms.MessageNotWriteableException;
import jakarta.jms.TextMessage;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.belfry.AssociatedEvent;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.EventAccess;
import org.belfry.EventNotification;
import org.belfry.EventPage;
import org.belfry.EventQuery;
import org.belfry.EventSink;
import org.belfry.acceptance.contract.ContractListener.Heard;
import org.junit.jupiter.api.Test;

/** What an application can tell of Belfry through the sink, the access and an MDB. */
abstract class BelfryContract {
    private final String prefix = UUID.randomUUID() + "-";
    private final String isOurs = "starts-with(@globalInstanceId, '" + prefix + "')";
    private final EventQuery ours = EventQuery.all().where(isOurs);

    abstract EventSink sink();

    abstract EventAccess access();

    /** Sets the selector of the listener's group. */
    abstract void putGroup(String selector);

    abstract void begin();

    abstract void commit();

    abstract void rollback();

    abstract <T> Future<T> onAnotherThread(Callable<T> work);

    /** Returns when the listener has heard of all that is committed. */
    abstract void deliver();

    @Test
    void anEventEntersChangesInAndLeavesAGroup() {
        followSeverityFrom(30);
        sink().publish(event("a", 10));
        List.of(30, 40, 40, 20, 10, 50).forEach(severity -> setSeverity("a", severity));
        assertThat(List.of(access().remove(id("a")), access().remove(id("a")))).containsExactly(true, false);
        assertThat(access().update(id("a"), event -> event)).isEmpty();
        sink().publish(event("a", 60));

        assertThat(heard())
                .containsExactly("CREATE a 2", "UPDATE a 3", "REMOVE a 4", "CREATE a 6", "REMOVE a 7", "CREATE a 1");
        assertThat(notifications()).map(EventNotification::getOrder).isSorted().doesNotHaveDuplicates();
        assertThat(notifications()).map(EventNotification::getId).doesNotHaveDuplicates();
    }

    @Test
    void aNewSelectorTellsOnlyOfThoseThatEnterOrLeave() {
        followSeverityFrom(30);
        sink().publish(List.of(event("enters", 20), event("stays", 30), event("leaves", 50), event("never", 10)));

        putGroup(isOurs + " and @severity >= 20 and @severity < 50");

        assertThat(heard())
                .hasSize(4)
                .startsWith("CREATE stays 1", "CREATE leaves 1")
                .contains("CREATE enters 1", "REMOVE leaves 1");
        assertThat(names(ours.inGroup(ContractListener.GROUP))).containsExactly("enters", "stays");
    }

    @Test
    void theSameContentAgainTellsNoOne() {
        followSeverityFrom(0);
        assertThat(sink().publish(List.of(event("a", 10), event("a", 10)))).containsExactly(id("a"), id("a"));
        sink().publish(event("a", 10));
        CommonBaseEvent first = access().put(event("b", 10)).orElseThrow();
        assertThat(access().put(event("b", 10))).contains(first);

        CommonBaseEvent second = access().put(event("b", 20)).orElseThrow();

        assertThat(second.getCreationTime()).isNotNull().isEqualTo(first.getCreationTime());
        assertThat(access().get(id("b"))).contains(second);
        assertThat(heard()).containsExactly("CREATE a 1", "CREATE b 1", "UPDATE b 2");
    }

    @Test
    void anEventWithoutAnIdGetsOne() {
        String id = sink().publish(CommonBaseEvent.builder().msg(prefix).build());

        assertThat(id).matches("CE[0-9a-f]{32}");
        assertThat(access().get(id)).map(CommonBaseEvent::getMsg).contains(prefix);
    }

    @Test
    void aTransactionShowsToOthersOnlyWhenItCommits() throws Exception {
        followSeverityFrom(0);
        begin();
        sink().publish(event("a", 10));
        setSeverity("a", 20);
        assertThat(access().count(ours)).isOne();
        assertThat(onAnotherThread(() -> access().exists(ours)).get()).isFalse();
        assertThat(heard()).isEmpty();
        commit();

        assertThat(heard()).containsExactly("CREATE a 1", "UPDATE a 2");
    }

    @Test
    void aRollbackLeavesOnlyWhatHadItsOwnTransaction() {
        followSeverityFrom(0);
        sink().publish(event("before", 10));
        begin();
        sink().publish(event("lost", 10));
        sink().publishInNewTransaction(event("kept", 10));
        setSeverity("before", 20);
        assertThat(access().purge(ours)).isEqualTo(3);
        assertThat(access().exists(ours)).isFalse();
        rollback();

        assertThat(names(ours)).containsExactly("before", "kept");
        assertThat(heard()).containsExactly("CREATE before 1", "CREATE kept 1");
    }

    @Test
    void aRefusalKeepsItsTransactionFromCommitting() {
        sink().publish(event("a", 10));
        begin();
        sink().publish(event("b", 10));
        assertRefused(Reason.CONFLICT, () -> sink().publish(event("a", 20)));

        assertThatThrownBy(this::commit).isInstanceOf(IllegalStateException.class);
        assertThat(names(ours)).containsExactly("a");
    }

    @Test
    void wrongCallsAreRefusedAndStoreNothing() {
        sink().publish(event("a", 10));

        assertRefused(Reason.CONFLICT, () -> sink().publish(List.of(event("b", 10), event("a", 20))));
        assertRefused(Reason.CONFLICT, () -> sink().publish(List.of(event("b", 10), event("b", 20))));
        assertRefused(Reason.INVALID, () -> sink().publish(Arrays.asList(event("b", 10), null)));
        assertRefused(Reason.INVALID, () -> access().update(id("a"), event -> null));
        assertRefused(
                Reason.INVALID,
                () -> access().put(event("a", 10).toBuilder().orderingKey("new").build()));
        assertRefused(Reason.INVALID, () -> access().update(id("a"), event -> event("b", 10)));
        assertRefused(
                Reason.INVALID,
                () -> access().put(CommonBaseEvent.builder().msg("no id").build()));
        assertRefused(Reason.INVALID, () -> access().query(ours.where("@serverity > 1")));
        assertRefused(Reason.INVALID, () -> access().query(ours.after("nonsense")));
        assertRefused(Reason.INVALID, () -> access().purge(EventQuery.all()));
        assertRefused(Reason.NOT_FOUND, () -> access().count(ours.inGroup("missing")));
        assertThat(names(ours)).containsExactly("a");
    }

    @Test
    void concurrentUpdatesLoseNothing() throws Exception {
        sink().publish(event("a", 0));
        Callable<?> raise = () -> access().update(id("a"), event -> event("a", event.getSeverity() + 1));

        for (Future<?> update :
                IntStream.range(0, 10).mapToObj(i -> onAnotherThread(raise)).toList()) {
            update.get();
        }

        assertThat(access().get(id("a"))).map(CommonBaseEvent::getSeverity).contains(10);
    }

    @Test
    void queriesSortPageAndFollowAssociations() {
        Instant yesterday = Instant.now().minusSeconds(86_400);
        sink().publish(event("z", 10));
        sink().publish(event("effect", 10).toBuilder()
                .addAssociatedEvent(AssociatedEvent.of("causality-engine-0000000000000000", List.of(id("z"))))
                .build());
        sink().publish(event("old", 10).toBuilder().creationTime(yesterday).build());

        EventPage first = access().query(ours.newestFirst().limit(2));

        assertThat(names(ours)).containsExactly("old", "z", "effect");
        assertThat(first.getEvents()).map(CommonBaseEvent::getGlobalInstanceId).containsExactly(id("effect"), id("z"));
        assertThat(names(ours.newestFirst().after(first.getNext().orElseThrow())))
                .containsExactly("old");
        assertThat(access().query(ours.limit(3)).getNext()).isEmpty();
        assertThat(access().count(ours.limit(1))).isEqualTo(3);
        assertThat(names(ours.createdBefore(yesterday.plusSeconds(1)))).containsExactly("old");
        assertThat(names(ours.associatedWith(id("z")))).containsExactly("effect");
        assertThat(names(ours.associatedWith(id("effect")))).containsExactly("z");
    }

    @Test
    void aPurgeNotifiesUnlessToldNotTo() {
        followSeverityFrom(0);
        sink().publish(List.of(event("silent", 10), event("told", 20)));

        assertThat(access().purge(ours.where(isOurs + " and @severity = 10"), false))
                .isOne();
        assertThat(access().purge(ours)).isOne();

        assertThat(heard()).containsExactly("CREATE silent 1", "CREATE told 1", "REMOVE told 2");
    }

    @Test
    void aMessageIsReadOnlyTextInOneForm() throws JMSException {
        followSeverityFrom(0);
        sink().publish(event("a", 10).toBuilder().msg("bl\u00e5 \"\n").build());
        String stored = access().get(id("a")).orElseThrow().toJson();

        Heard heard = messages().get(0);

        EventNotification notification = heard.notification();
        assertThat(heard.body()).isEqualTo("""
                {"id":"%s","type":"CREATE","group":"contract","globalInstanceId":"%s","revision":1,"order":"%s","time":"%s","event":%s}""".formatted(
                        notification.getId(), id("a"), notification.getOrder(), notification.getTime(), stored));
        assertThat(notification.getOrder()).matches("[0-9a-f]{16}");
        assertThat(heard.message().getJMSMessageID()).startsWith("ID:");
        assertThat(heard.message().getJMSRedelivered()).isFalse();
        assertThat(heard.message().getIntProperty("JMSXDeliveryCount")).isOne();
        assertThatThrownBy(() -> ((TextMessage) heard.message()).setText("other"))
                .isInstanceOf(MessageNotWriteableException.class);
    }

    @Test
    void afterRandomChangesAConsumerHoldsWhatTheQueryReturns() {
        Random random = new Random(1);
        followSeverityFrom(30);
        for (int step = 1; step <= 100; step++) {
            begin();
            for (int change = 0; change < 2; change++) {
                String name = "e" + random.nextInt(8);
                if (random.nextInt(4) == 0) {
                    access().remove(id(name));
                } else {
                    access().put(event(name, random.nextInt(70)));
                }
            }
            if (random.nextInt(4) == 0) {
                rollback();
            } else {
                commit();
            }
            if (step % 15 == 0) {
                followSeverityFrom(random.nextInt(50));
            }
        }

        Map<String, CommonBaseEvent> held = new HashMap<>();
        for (EventNotification notification : notifications()) {
            CommonBaseEvent known = held.get(notification.getGlobalInstanceId());
            assertThat(notification.getNotificationType() == CREATE_EVENT_NOTIFICATION_TYPE)
                    .isEqualTo(known == null);
            held.compute(notification.getGlobalInstanceId(), (id, before) -> notification.getEvent());
        }
        assertThat(held.values())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        access().query(ours.inGroup(ContractListener.GROUP)).getEvents());
    }

    private void followSeverityFrom(int least) {
        putGroup(isOurs + " and @severity >= " + least);
    }

    private String id(String name) {
        return prefix + name;
    }

    private CommonBaseEvent event(String name, int severity) {
        return CommonBaseEvent.builder()
                .globalInstanceId(id(name))
                .severity(severity)
                .build();
    }

    private void setSeverity(String name, int severity) {
        access().update(id(name), event -> event.toBuilder().severity(severity).build());
    }

    private List<String> names(EventQuery query) {
        return access().query(query).getEvents().stream()
                .map(event -> event.getGlobalInstanceId().substring(prefix.length()))
                .toList();
    }

    private List<Heard> messages() {
        deliver();
        return ContractListener.HEARD.stream()
                .filter(heard -> heard.notification().getGlobalInstanceId().startsWith(prefix))
                .toList();
    }

    private List<EventNotification> notifications() {
        return messages().stream().map(Heard::notification).toList();
    }

    /** Each notification's type, event and revision. */
    private List<String> heard() {
        Map<Integer, String> types = Map.of(
                CREATE_EVENT_NOTIFICATION_TYPE,
                "CREATE",
                UPDATE_EVENT_NOTIFICATION_TYPE,
                "UPDATE",
                REMOVE_EVENT_NOTIFICATION_TYPE,
                "REMOVE");
        return notifications().stream()
                .map(one -> types.get(one.getNotificationType()) + " "
                        + one.getGlobalInstanceId().substring(prefix.length()) + " " + one.getRevision())
                .toList();
    }

    private static void assertRefused(Reason reason, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        BelfryException.class, e -> assertThat(e.getReason()).isEqualTo(reason));
    }
}
