package org.belfry.acceptance.selectors;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.EJB;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.EventAccess;
import org.belfry.EventQuery;

/** An MDB whose selector only 1.0.0 accepted. On each message it gives mistaken selectors to {@link EventAccess}. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
            @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = OldListener.NAME),
            @ActivationConfigProperty(propertyName = "eventGroup", propertyValue = OldListener.NAME),
            @ActivationConfigProperty(propertyName = "eventGroupSelector", propertyValue = OldListener.SELECTOR)
        })
public class OldListener implements MessageListener {
    static final String NAME = "old-selector";
    static final String SELECTOR = "@extensionName = 'OldSelector' and (@msg = 'a' or 'b')";

    @EJB(lookup = EventAccess.JNDI_NAME)
    EventAccess access;

    @Override
    @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
    public void onMessage(Message message) {
        access.count(EventQuery.all().where("@extensionName = OldSelector"));
        try {
            access.purge(EventQuery.all().where(SELECTOR));
        } catch (BelfryException e) {
            Logger.getLogger(NAME).info(() -> "The old purge: " + e.getMessage());
        }
    }
}
