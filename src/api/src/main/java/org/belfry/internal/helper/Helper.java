package org.belfry.internal.helper;

import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.TextMessage;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.MessagePort;
import org.belfry.NotificationHelper;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Link;
import org.belfry.internal.selector.Selector;
import org.belfry.internal.selector.WarningLog;
import org.jspecify.annotations.Nullable;

/** The helper. Like every application in the server, it acts for the default owner. */
public final class Helper implements NotificationHelper {
    private volatile @Nullable Selector selector;

    @Override
    public void setEventSelector(@Nullable String text) {
        Selector given =
                text == null || text.isBlank() ? null : Selector.parse(text).checked();
        if (given != null) {
            WarningLog.log("The NotificationHelper was given the selector", given);
        }
        selector = given;
    }

    @Override
    public @Nullable String getEventSelector() {
        Selector current = selector;
        return current == null ? null : current.text();
    }

    @Override
    public EventNotification[] getEventNotifications(Message message) {
        Selector current = selector;
        return NotificationReader.read(text(message)).stream()
                .filter(notification -> current == null || passes(notification, current))
                .toArray(EventNotification[]::new);
    }

    private static boolean passes(EventNotification notification, Selector selector) {
        CommonBaseEvent event = notification.getEvent();
        return event == null || selector.matches(event);
    }

    private static String text(Message message) {
        try {
            if (message instanceof TextMessage textMessage) {
                String text = textMessage.getText();
                return text == null ? "" : text;
            }
            if (message instanceof BytesMessage) {
                byte[] bytes = message.getBody(byte[].class);
                return bytes == null ? "" : new String(bytes, StandardCharsets.UTF_8);
            }
        } catch (JMSException e) {
            throw new BelfryException(Reason.UNAVAILABLE, "The message cannot be read: " + e.getMessage(), e);
        }
        throw new BelfryException(Reason.INVALID, "The message holds no notifications: it is not a TextMessage");
    }

    @Override
    public MessagePort getJmsTopic(String group) {
        portsOf(group); // Refuses a group that does not exist.
        return JndiObjects.bind("topic", group, Addresses.topic(Addresses.DEFAULT_OWNER, group));
    }

    @Override
    public MessagePort[] getJmsQueues(String group) {
        return portsOf(group).stream()
                .map(port -> JndiObjects.bind("port", port, Addresses.port(Addresses.DEFAULT_OWNER, port)))
                .toArray(MessagePort[]::new);
    }

    private static List<String> portsOf(String group) {
        return Link.service()
                .orElseThrow(() -> new BelfryException(Reason.UNAVAILABLE, "Belfry is not running in this server"))
                .portsOf(Addresses.DEFAULT_OWNER, group);
    }
}
