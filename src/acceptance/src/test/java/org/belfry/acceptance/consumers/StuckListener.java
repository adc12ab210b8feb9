package org.belfry.acceptance.consumers;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.belfry.EventAccess;

/** Keeps every thread that it is given for as long as the event {@link #NAME} exists. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = StuckListener.NAME),
            @ActivationConfigProperty(propertyName = "eventGroup", propertyValue = StuckListener.NAME),
            @ActivationConfigProperty(propertyName = "eventGroupSelector", propertyValue = "@extensionName='Stuck'"),
            @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "" + StuckListener.THREADS)
        })
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class StuckListener implements MessageListener {
    static final String NAME = "stuck";

    /** More than a stock Payara's work manager has. */
    static final int THREADS = 250;

    @Inject
    EventAccess events;

    @Override
    public void onMessage(Message message) {
        while (events.get(NAME).isPresent()) {
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
    }
}
