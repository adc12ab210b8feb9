package org.belfry.bench.probe;

import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.NotificationHelperFactory;

/** Belfry's consumer, written as a user would. */
@MessageDriven(activationConfig = @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = "bench"))
public class PortConsumer implements MessageListener {
    /** The local id of events whose way from the client is to be timed. */
    public static final String TIMED = "timed";

    @Resource(lookup = NotificationHelperFactory.JNDI_NAME)
    NotificationHelperFactory factory;

    @Override
    public void onMessage(Message message) {
        for (EventNotification notification : factory.getNotificationHelper().getEventNotifications(message)) {
            CommonBaseEvent event = notification.getEvent();
            if (event == null) {
                continue;
            }
            if (TIMED.equals(event.getLocalInstanceId())) {
                ReceivedEvents.SHARED.addDelay(
                        Duration.between(Objects.requireNonNull(event.getCreationTime()), Instant.now()));
            }
            ReceivedEvents.SHARED.add(
                    Objects.requireNonNull(event.getSequenceNumber()).intValue());
        }
    }
}
