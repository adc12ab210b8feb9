package org.belfry.bench.probe;

import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.util.Objects;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.NotificationHelperFactory;

/** Belfry's consumer, written as a user would. */
@MessageDriven(activationConfig = @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = "bench"))
public class PortConsumer implements MessageListener {
    /** Starts the id of an event whose removal is counted. The removal's number and a dot follow it. */
    public static final String COUNTED = "counted.";

    @Resource(lookup = NotificationHelperFactory.JNDI_NAME)
    NotificationHelperFactory factory;

    @Override
    public void onMessage(Message message) {
        for (EventNotification notification : factory.getNotificationHelper().getEventNotifications(message)) {
            CommonBaseEvent event = notification.getEvent();
            String id = notification.getGlobalInstanceId();
            if (event != null) {
                ReceivedEvents.SHARED.add(
                        Objects.requireNonNull(event.getSequenceNumber()).intValue());
            } else if (id.startsWith(COUNTED)) {
                ReceivedEvents.REMOVED.add(Integer.parseInt(id, COUNTED.length(), id.lastIndexOf('.'), 10));
            }
        }
    }
}
