package org.belfry.example.shop;

import static java.util.Objects.requireNonNull;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.inject.Inject;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.NotificationHelper;

/** Applies notifications to the picking list. Deploying it also makes the group and the listener port. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
            @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = "picking-list"),
            @ActivationConfigProperty(propertyName = "eventGroup", propertyValue = PickingListUpdater.GROUP),
            @ActivationConfigProperty(propertyName = "eventGroupSelector", propertyValue = PickingListUpdater.SELECTOR)
        })
public class PickingListUpdater implements MessageListener {
    static final String GROUP = "orders";
    static final String SELECTOR = "@extensionName = 'Order' and data/quantity > 0";

    @Inject
    NotificationHelper helper;

    @Inject
    PickingList pickingList;

    @Override
    public void onMessage(Message message) {
        for (EventNotification notification : helper.getEventNotifications(message)) {
            CommonBaseEvent event = notification.getEvent();
            if (event == null) { // A REMOVE: the order was cancelled, or has left the group.
                pickingList.remove(notification.getGlobalInstanceId());
            } else {
                pickingList.put(requireNonNull(event.getData(Order.class)));
            }
        }
    }
}
