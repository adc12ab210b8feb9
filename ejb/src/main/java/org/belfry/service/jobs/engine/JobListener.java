package org.belfry.service.jobs.engine;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.jms.JMSException;
import jakarta.jms.JMSRuntimeException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import org.belfry.internal.link.Addresses;

/** Consumes {@code belfry.jobs}, whose messages are the ids of queued jobs. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
            @ActivationConfigProperty(propertyName = "serviceQueue", propertyValue = Addresses.JOBS),
            @ActivationConfigProperty(propertyName = "maxSessionSetting", propertyValue = "belfry.jobs.threads")
        })
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class JobListener implements MessageListener {
    @Inject
    JobCoordinator coordinator;

    @Override
    public void onMessage(Message message) {
        try {
            coordinator.take(message.getBody(String.class));
        } catch (JMSException e) {
            throw new JMSRuntimeException("A job's message could not be read; it will come again", null, e);
        }
    }
}
