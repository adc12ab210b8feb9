package org.belfry.acceptance.upgrade;

import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.EJB;
import jakarta.ejb.MessageDriven;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.util.Map;
import org.belfry.CommonBaseEvent;
import org.belfry.EventAccess;
import org.belfry.EventNotification;
import org.belfry.EventSink;
import org.belfry.NotificationHelper;
import org.belfry.NotificationHelperFactory;

/** Publishes a receipt for each notification. The tests compile it against 1.0.0, so it may use nothing newer. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
            @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = "backlog"),
            @ActivationConfigProperty(propertyName = "owner", propertyValue = "default"),
            @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "1")
        })
public class AlarmRecorder implements MessageListener {
    @Resource(lookup = "com/ibm/events/NotificationHelperFactory")
    NotificationHelperFactory helpers;

    @EJB(lookup = EventSink.JNDI_NAME)
    EventSink sink;

    @EJB(lookup = EventAccess.JNDI_NAME)
    EventAccess access;

    @Override
    public void onMessage(Message message) {
        for (EventNotification notification : helpers.getNotificationHelper().getEventNotifications(message)) {
            String id = notification.getGlobalInstanceId();
            sink.publish(CommonBaseEvent.builder()
                    .extensionName("Receipt")
                    .msg(typeOf(notification) + " " + id)
                    .data(Map.of(
                            "notification",
                            notification.getId(),
                            "stored",
                            access.get(id).isPresent()))
                    .build());
        }
    }

    private static String typeOf(EventNotification notification) {
        return switch (notification.getNotificationType()) {
            case NotificationHelper.CREATE_EVENT_NOTIFICATION_TYPE -> "CREATE";
            case NotificationHelper.UPDATE_EVENT_NOTIFICATION_TYPE -> "UPDATE";
            case NotificationHelper.REMOVE_EVENT_NOTIFICATION_TYPE -> "REMOVE";
            default -> "UNKNOWN";
        };
    }
}
