package org.belfry.adapter.client;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.api.core.ActiveMQDuplicateIdException;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker.Outgoing;

/** Sends a batch in one transaction. */
record BatchSender(Queues queues) {
    private static final Logger LOG = Logger.getLogger(BatchSender.class.getName());
    private static final Pattern PORT = Pattern.compile("belfry\\.([^.]+)\\.port\\.(.+)");

    /** Duplicates come in runs, so halving a small batch further would only double the transactions. */
    private static final int SENT_SINGLY = 16;

    void send(Channel channel, List<Outgoing> batch, Runnable beforeEach) throws ActiveMQException {
        sendOnce(channel, deliverable(channel, batch), beforeEach);
    }

    /**
     * Artemis rejects all of a transaction for one duplicate, and does not say which message it was. Halving ends at single
     * messages, and one of those that is rejected is a duplicate.
     */
    private static void sendOnce(Channel channel, List<Outgoing> batch, Runnable beforeEach) throws ActiveMQException {
        beforeEach.run();
        try {
            for (Outgoing message : batch) {
                channel.send(message);
            }
            channel.transacted.commit();
        } catch (ActiveMQDuplicateIdException e) {
            channel.transacted.rollback();
            if (batch.size() > 1) {
                int part = batch.size() <= SENT_SINGLY ? 1 : (batch.size() + 1) / 2;
                for (int from = 0; from < batch.size(); from += part) {
                    sendOnce(channel, batch.subList(from, Math.min(from + part, batch.size())), beforeEach);
                }
            }
        }
    }

    /**
     * Artemis drops a message for a missing queue without a word, so a channel looks for each queue once. The service sends
     * only to ports that it has, so a missing one was lost by the broker, and is made again. A ping or a dead letter of a
     * port that has just been deleted is left out.
     */
    private List<Outgoing> deliverable(Channel channel, List<Outgoing> batch) throws ActiveMQException {
        Set<String> deleted = new HashSet<>();
        for (String address : batch.stream().map(Outgoing::address).distinct().toList()) {
            if (channel.found.contains(address) || Addresses.isTopic(address)) {
                continue;
            }
            if (channel.query(address).isExists()) {
                channel.found.add(address);
                continue;
            }
            Matcher port = PORT.matcher(address);
            if (port.matches()) {
                LOG.warning(() -> "The broker has lost " + address + ", which is made again. To get back what waited"
                        + " there, replay the subscription");
                queues.open(channel, port.group(1), port.group(2), true, 1);
            } else {
                deleted.add(address);
            }
        }
        return batch.stream().filter(each -> !deleted.contains(each.address())).toList();
    }
}
