package org.belfry.service.events.inbox;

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

/** Consumes {@code belfry.inbox}. A message is acknowledged once it is stored or parked, and comes again until then. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
            @ActivationConfigProperty(propertyName = "serviceQueue", propertyValue = Addresses.INBOX),
            @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "4")
        })
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class InboxListener implements MessageListener {
    @Inject
    Inbox inbox;

    @Override
    public void onMessage(Message message) {
        try {
            inbox.take(InboxMessage.of(message));
        } catch (JMSException e) {
            throw new JMSRuntimeException("An inbox message could not be read; it will come again", null, e);
        }
    }
}
