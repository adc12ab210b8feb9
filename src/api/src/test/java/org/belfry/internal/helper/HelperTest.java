package org.belfry.internal.helper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.NotificationHelper.CREATE_EVENT_NOTIFICATION_TYPE;
import static org.belfry.NotificationHelper.REMOVE_EVENT_NOTIFICATION_TYPE;
import static org.belfry.NotificationHelper.UNKNOWN_NOTIFICATION_TYPE;
import static org.belfry.NotificationHelper.UPDATE_EVENT_NOTIFICATION_TYPE;

import jakarta.jms.Message;
import jakarta.jms.TextMessage;
import java.lang.reflect.Proxy;
import java.time.Instant;
import org.belfry.BelfryException;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.NotificationHelper;
import org.belfry.NotificationHelperFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelperTest {
    private static final CommonBaseEvent MILD =
            CommonBaseEvent.builder().severity(10).msg("a \"}\" 🔔").build();
    private static final CommonBaseEvent GRAVE =
            CommonBaseEvent.builder().severity(50).msg("x".repeat(70_000)).build();

    private final NotificationHelper helper = NotificationHelperFactory.create();

    @Test
    void aSelectorThatIsAlwaysTrueByMistakeIsRefused() {
        helper.setEventSelector("@severity = 10");
        assertThatThrownBy(() -> helper.setEventSelector("@severity = 10 or 20"))
                .hasMessageContaining("write @severity = 10 or @severity = 20");
        assertThat(helper.getEventSelector()).isEqualTo("@severity = 10");
    }

    @Test
    void readsEveryField() {
        EventNotification read = helper.getEventNotifications(message(notification("CREATE", MILD)))[0];
        assertThat(read.getId()).isEqualTo("n1");
        assertThat(read.getNotificationType()).isEqualTo(CREATE_EVENT_NOTIFICATION_TYPE);
        assertThat(read.getGroup()).isEqualTo("all");
        assertThat(read.getGlobalInstanceId()).isEqualTo("e1");
        assertThat(read.getRevision()).isEqualTo(2);
        assertThat(read.getTime()).isEqualTo(Instant.parse("2026-03-04T05:06:07Z"));
        assertThat(read.getEvent()).isEqualTo(MILD);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "id": "k3-7-00063f0a1b2c3d4e", "order": "00063f0a1b2c3d4f" | 00063f0a1b2c3d4f
            "id": "k3-7-00063f0a1b2c3d4e"                              | 00063f0a1b2c3d4e
            "id": "k3-7-0006300000000001"                              | 0006300000000001
            "id": "k3-9"                                               | 0000000000000009
            "id": "k3-26", "order": null                               | 000000000000001a
            "id": "k3-99999999999999999999"                            | 0000000000000002
            "id": "n1"                                                 | 0000000000000002
            """)
    void theOrderComesFromItsFieldOrElseFromTheId(String fields, String order) {
        String body = notification("REMOVE", null).replace("\"id\": \"n1\"", fields);
        assertThat(helper.getEventNotifications(message(body))[0].getOrder()).isEqualTo(order);
    }

    @Test
    void readsABatchInOrder() {
        EventNotification[] read = helper.getEventNotifications(batch());
        assertThat(read)
                .extracting(EventNotification::getNotificationType)
                .containsExactly(
                        CREATE_EVENT_NOTIFICATION_TYPE,
                        UPDATE_EVENT_NOTIFICATION_TYPE,
                        UPDATE_EVENT_NOTIFICATION_TYPE,
                        REMOVE_EVENT_NOTIFICATION_TYPE,
                        UNKNOWN_NOTIFICATION_TYPE);
        assertThat(read).extracting(EventNotification::getEvent).containsExactly(MILD, GRAVE, MILD, null, null);
    }

    @Test
    void aSelectorDropsWhatDoesNotMatchButNoRemove() {
        helper.setEventSelector("@severity > 30");
        assertThat(helper.getEventNotifications(message(notification("CREATE", MILD))))
                .isEmpty();
        assertThat(helper.getEventNotifications(batch()))
                .extracting(EventNotification::getNotificationType)
                .containsExactly(
                        UPDATE_EVENT_NOTIFICATION_TYPE, REMOVE_EVENT_NOTIFICATION_TYPE, UNKNOWN_NOTIFICATION_TYPE);

        helper.setEventSelector(null);
        assertThat(helper.getEventNotifications(batch())).hasSize(5);
    }

    @Test
    void aWrongSelectorLeavesTheOldOneInForce() {
        helper.setEventSelector("@severity > 30");
        assertThatThrownBy(() -> helper.setEventSelector("@severity >")).isInstanceOf(BelfryException.class);
        assertThat(helper.getEventSelector()).isEqualTo("@severity > 30");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                    | expected a JSON object
            hello                 | not valid JSON
            [1]                   | expected a JSON object
            [                     | not valid JSON
            [] []                 | more text follows
            {"msg": "an event"}   | the field type is missing
            {"type": "CREATE"}    | the field event is missing
            {"type": "REMOVE"}    | the field id is missing
            """)
    void anotherMessageIsRefusedWithTheCause(String body, String cause) {
        assertThatThrownBy(() -> helper.getEventNotifications(message(body)))
                .isInstanceOf(BelfryException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void jsonIsReadWithoutAMessage() {
        String one = notification("CREATE", MILD);
        String two = "[" + one + "," + notification("REMOVE", null) + "]";

        assertThat(EventNotification.fromJson(one).getEvent()).isEqualTo(MILD);
        assertThat(EventNotification.listFromJson(two))
                .extracting(EventNotification::getEvent)
                .containsExactly(MILD, null);
        assertThatThrownBy(() -> EventNotification.fromJson(two))
                .isInstanceOf(BelfryException.class)
                .hasMessageContaining("2 notifications", "listFromJson");
    }

    private static Message batch() {
        return message("["
                + String.join(
                        ",",
                        notification("CREATE", MILD),
                        notification("UPDATE", GRAVE),
                        notification("UPDATE", MILD),
                        notification("REMOVE", null),
                        notification("ARCHIVE", null))
                + "]");
    }

    private static String notification(String type, CommonBaseEvent event) {
        return """
                {"id": "n1", "type": "%s", "group": "all", "event": %s, "globalInstanceId": "e1", "revision": 2,
                 "time": "2026-03-04T05:06:07Z", "later": {"id": [1]}}""".formatted(type, event == null ? "null" : event.toJson());
    }

    private static Message message(String body) {
        return (Message) Proxy.newProxyInstance(
                HelperTest.class.getClassLoader(),
                new Class<?>[] {TextMessage.class},
                (proxy, method, arguments) -> body);
    }
}
