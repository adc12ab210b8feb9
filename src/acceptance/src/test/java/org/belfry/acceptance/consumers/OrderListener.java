package org.belfry.acceptance.consumers;

import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.EJB;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.MessageDrivenContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSRuntimeException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.Map;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.EventSink;
import org.belfry.NotificationHelper;
import org.belfry.NotificationHelperFactory;

/** Publishes a receipt for each notification, in its own transaction, and then fails if the event's message says so. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
            @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = OrderListener.PORT),
            @ActivationConfigProperty(propertyName = "eventGroup", propertyValue = OrderListener.GROUP),
            @ActivationConfigProperty(propertyName = "eventGroupSelector", propertyValue = "@extensionName='PortOrder'")
        })
public class OrderListener implements MessageListener {
    static final String PORT = "port-orders";
    static final String GROUP = "port-orders-group";

    @Resource(lookup = NotificationHelperFactory.JNDI_NAME)
    NotificationHelperFactory helpers;

    @Resource
    MessageDrivenContext context;

    @Resource
    TransactionSynchronizationRegistry transactions;

    @EJB(lookup = EventSink.JNDI_NAME)
    EventSink sink;

    @Override
    public void onMessage(Message message) {
        NotificationHelper helper = helpers.getNotificationHelper();
        helper.setEventSelector("@msg != 'ignore'");
        EventNotification[] notifications = helper.getEventNotifications(message);
        for (EventNotification notification : notifications) {
            CommonBaseEvent event = notification.getEvent();
            String order = event == null ? "" : event.getMsg();
            sink.publish(CommonBaseEvent.builder()
                    .extensionName("PortReceipt")
                    .msg(typeOf(notification) + " " + notification.getRevision() + " at attempt " + attempt(message))
                    .data(Map.of("of", notification.getGlobalInstanceId(), "among", notifications.length))
                    .build());
            if (order.equals("throw")) {
                throw new IllegalStateException("no such customer");
            }
            if (order.equals("fail the commit")) {
                transactions.registerInterposedSynchronization(new FailingFlush());
            }
            if (order.equals("roll back once") && attempt(message) == 1) {
                context.setRollbackOnly();
                return;
            }
        }
    }

    /** Fails as JPA does when a constraint is violated at the commit. */
    private static final class FailingFlush implements Synchronization {
        @Override
        public void beforeCompletion() {
            throw new IllegalStateException("duplicate order number");
        }

        @Override
        public void afterCompletion(int status) {}
    }

    private static String typeOf(EventNotification notification) {
        return switch (notification.getNotificationType()) {
            case NotificationHelper.CREATE_EVENT_NOTIFICATION_TYPE -> "CREATE";
            case NotificationHelper.UPDATE_EVENT_NOTIFICATION_TYPE -> "UPDATE";
            case NotificationHelper.REMOVE_EVENT_NOTIFICATION_TYPE -> "REMOVE";
            default -> "UNKNOWN";
        };
    }

    private static int attempt(Message message) {
        try {
            return message.getIntProperty("JMSXDeliveryCount");
        } catch (JMSException e) {
            throw new JMSRuntimeException(e.getMessage(), null, e);
        }
    }
}
