package org.belfry.adapter.embedded;

import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.core.protocol.stomp.Stomp;
import org.apache.activemq.artemis.core.protocol.stomp.StompFrame;
import org.apache.activemq.artemis.core.protocol.stomp.StompFrameInterceptor;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;

/**
 * Artemis takes STOMP's NACK for an ACK, which would lose the notification. Ending the connection instead puts it back at
 * the head of its queue, with all that came after it. Only the message that the NACK names has failed.
 */
record StompNacks(ClientRedelivery redelivery) implements StompFrameInterceptor {
    @Override
    public boolean intercept(StompFrame frame, RemotingConnection connection) {
        if (Stomp.Commands.DISCONNECT.equals(frame.getCommand())) {
            redelivery.stompEnds(connection, id -> false);
        }
        if (!Stomp.Commands.NACK.equals(frame.getCommand())) {
            return true;
        }
        // STOMP 1.2 and 1.1 name the header differently. Its value is the consumer's id, a separator and the message's
        // id.
        String header = frame.getHeader(
                frame.hasHeader(Stomp.Headers.Ack.ID) ? Stomp.Headers.Ack.ID : Stomp.Headers.Ack.MESSAGE_ID);
        String nacked = String.valueOf(header).replaceFirst("^\\d+\\D", "");
        redelivery.stompEnds(connection, id -> nacked.equals(Long.toString(id)));
        connection.fail(
                new ActiveMQException("A NACK ends the connection. Connect again to receive the message again"));
        return false;
    }
}
