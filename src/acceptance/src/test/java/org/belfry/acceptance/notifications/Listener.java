package org.belfry.acceptance.notifications;

import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.belfry.EventNotification;
import org.belfry.NotificationHelperFactory;

/** The MDB of {@link BeansTest}. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
            @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = Listener.NAME),
            @ActivationConfigProperty(propertyName = "eventGroup", propertyValue = Listener.NAME),
            @ActivationConfigProperty(propertyName = "eventGroupSelector", propertyValue = "@extensionName = 'Order'"),
            @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "1")
        })
public class Listener implements MessageListener {
    static final String NAME = "application-orders";
    static final List<EventNotification> HEARD = new CopyOnWriteArrayList<>();

    @Resource(lookup = "com/ibm/events/NotificationHelperFactory")
    NotificationHelperFactory helpers;

    @Override
    public void onMessage(Message message) {
        HEARD.addAll(List.of(helpers.getNotificationHelper().getEventNotifications(message)));
    }
}
