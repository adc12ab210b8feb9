package org.belfry.example;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.inject.Inject;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.NotificationHelper;

/** Consumes. Deploying it also makes the group and the listener port that it names. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
            @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = "disk-alarms"),
            @ActivationConfigProperty(propertyName = "eventGroup", propertyValue = "disks"),
            @ActivationConfigProperty(propertyName = "eventGroupSelector", propertyValue = "@extensionName='DiskFull'")
        })
public class AlarmConsumer implements MessageListener {
    @Inject
    NotificationHelper helper;

    @Override
    public void onMessage(Message message) {
        for (EventNotification notification : helper.getEventNotifications(message)) {
            String type = switch (notification.getNotificationType()) {
                case NotificationHelper.CREATE_EVENT_NOTIFICATION_TYPE -> "CREATE";
                case NotificationHelper.UPDATE_EVENT_NOTIFICATION_TYPE -> "UPDATE";
                case NotificationHelper.REMOVE_EVENT_NOTIFICATION_TYPE -> "REMOVE";
                default -> "UNKNOWN";
            };
            CommonBaseEvent alarm = notification.getEvent(); // A REMOVE has none.
            String details = alarm == null ? "" : " severity " + alarm.getSeverity() + ": " + alarm.getMsg();
            System.out.println(type + " " + notification.getGlobalInstanceId() + details);
        }
    }
}
