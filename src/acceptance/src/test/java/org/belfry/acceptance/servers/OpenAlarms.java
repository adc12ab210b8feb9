package org.belfry.acceptance.servers;

import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.MessageDrivenContext;
import jakarta.inject.Inject;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.NotificationHelper;

/** The one MDB for every server. It notes each notification, or fails if the event's message says so. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
            @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = OpenAlarms.PORT),
            @ActivationConfigProperty(propertyName = "eventGroup", propertyValue = OpenAlarms.PORT),
            @ActivationConfigProperty(propertyName = "eventGroupSelector", propertyValue = OpenAlarms.SELECTOR)
        })
public class OpenAlarms implements MessageListener {
    static final String PORT = "open-alarms";
    static final String SELECTOR = "@extensionName = 'OpenAlarm'";
    static final Queue<String> RECEIVED = new ConcurrentLinkedQueue<>();

    private static final Set<String> ROLLED_BACK = ConcurrentHashMap.newKeySet();

    @Inject
    NotificationHelper helper;

    @Resource
    MessageDrivenContext context;

    @Override
    public void onMessage(Message message) {
        for (EventNotification notification : helper.getEventNotifications(message)) {
            CommonBaseEvent event = notification.getEvent();
            String text = event == null ? "removed" : event.getMsg();
            if (text.equals("throw")) {
                throw new IllegalStateException("no such disk");
            }
            if (text.equals("roll back once") && ROLLED_BACK.add(notification.getId())) {
                context.setRollbackOnly();
                text = "rolled back";
            }
            RECEIVED.add(notification.getGlobalInstanceId() + " " + text);
        }
    }
}
