package org.belfry.bench.peers;

import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSRuntimeException;
import jakarta.jms.Message;
import jakarta.jms.Queue;
import java.nio.file.Path;
import java.util.List;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.belfry.bench.probe.ReceivedEvents;

/** A persistent queue with one consumer, in an Artemis inside this JVM. Its journal is set up as Belfry's is. */
final class OrderQueue {
    private static final String NAME = "orders";
    private static final String URL = "vm://0";
    private static final SimpleString NO_ADDRESS = SimpleString.of("");

    private final ConnectionFactory factory = new ActiveMQConnectionFactory(URL);
    private final ThreadLocal<JMSContext> plain = ThreadLocal.withInitial(factory::createContext);
    private final JMSContext transacted = factory.createContext(JMSContext.SESSION_TRANSACTED);
    private final JMSContext consuming = factory.createContext();

    private OrderQueue(ReceivedEvents received) {
        consuming
                .createConsumer(consuming.createQueue(NAME))
                .setMessageListener(message -> received.add(text(message)));
    }

    static OrderQueue start(Path directory, ReceivedEvents received) throws Exception {
        Configuration broker = new ConfigurationImpl()
                .setSecurityEnabled(false)
                .setJMXManagementEnabled(false)
                .setCriticalAnalyzer(false)
                .setMaxDiskUsage(-1)
                .setJournalType(JournalType.NIO)
                .setJournalDatasync(true)
                .setJournalPoolFiles(8)
                .setJournalBufferSize_NIO(2 << 20)
                .setJournalBufferTimeout_NIO(200_000)
                .addAddressSetting(
                        NAME,
                        new AddressSettings().setDeadLetterAddress(NO_ADDRESS).setExpiryAddress(NO_ADDRESS))
                .addAcceptorConfiguration("in-vm", URL)
                .addQueueConfiguration(QueueConfiguration.of(NAME)
                        .setRoutingType(RoutingType.ANYCAST)
                        .setDurable(true));
        broker.setBrokerInstance(directory.resolve("broker").toFile());
        ActiveMQServers.newActiveMQServer(broker, true).start();
        return new OrderQueue(received);
    }

    /** Returns once the event is on disk. Each thread keeps its session. */
    void send(String event) {
        JMSContext jms = plain.get();
        jms.createProducer().send(jms.createQueue(NAME), event);
    }

    /** Sends the events in one transaction. */
    synchronized void sendAll(List<String> events) {
        Queue queue = transacted.createQueue(NAME);
        events.forEach(event -> transacted.createProducer().send(queue, event));
        transacted.commit();
    }

    private static String text(Message message) {
        try {
            return message.getBody(String.class);
        } catch (JMSException e) {
            throw new JMSRuntimeException(e.getMessage(), e.getErrorCode(), e);
        }
    }
}
