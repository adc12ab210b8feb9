package org.belfry.acceptance.contract;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.inject.Inject;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.belfry.EventNotification;
import org.belfry.NotificationHelper;

/** The contract's MDB. It has one thread, so it hears of all events in order. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
            @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = ContractListener.GROUP),
            @ActivationConfigProperty(propertyName = "eventGroup", propertyValue = ContractListener.GROUP),
            @ActivationConfigProperty(propertyName = "eventGroupSelector", propertyValue = "@msg = 'none'"),
            @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "1")
        })
public class ContractListener implements MessageListener {
    static final String GROUP = "contract";
    static final List<Heard> HEARD = new CopyOnWriteArrayList<>();

    record Heard(Message message, String body, EventNotification notification) {}

    @Inject
    NotificationHelper helper;

    @Override
    public void onMessage(Message message) {
        try {
            HEARD.add(new Heard(message, message.getBody(String.class), helper.getEventNotifications(message)[0]));
        } catch (JMSException e) {
            throw new IllegalStateException(e);
        }
    }
}
