package org.belfry.service.delivery;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.EJBException;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import org.belfry.internal.link.Addresses;

/**
 * Stores the batches of notifications that release 1.0.0 left in the broker's queue. Later releases send nothing there.
 * A batch is acknowledged once it is in the database.
 */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
            @ActivationConfigProperty(propertyName = "serviceQueue", propertyValue = Addresses.DELIVERIES),
            @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "4")
        })
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class DeliveryListener implements MessageListener {
    @Inject
    DeliveryEnqueuer enqueuer;

    @Inject
    DeliveryScheduler scheduler;

    @Override
    public void onMessage(Message message) {
        try {
            long subscription = message.getLongProperty("subscriptionId");
            if (enqueuer.store(
                    subscription,
                    message.getIntProperty("epoch"),
                    RawNotification.allIn(message.getBody(String.class)))) {
                scheduler.wake(subscription);
            }
        } catch (JMSException e) {
            throw new EJBException("A batch of notifications cannot be read; the broker will send it again", e);
        }
    }
}
