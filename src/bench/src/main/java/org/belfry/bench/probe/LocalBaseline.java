package org.belfry.bench.probe;

import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSProducer;
import jakarta.jms.Queue;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;

/** The least that storing and delivering can cost: each step is one local transaction, and nothing is parsed. */
@Stateless
public class LocalBaseline {
    public static final String QUEUE = "bench.local";

    private static final int LONGEST_WAIT = 60_000;

    @Resource(lookup = "jdbc/belfry")
    DataSource database;

    @Resource(lookup = "jms/belfry/ConnectionFactory")
    ConnectionFactory broker;

    public void insert(List<String> events) throws SQLException {
        PlainTable.insert(database, events);
    }

    public void send(List<String> events) {
        try (JMSContext jms = broker.createContext()) {
            JMSProducer producer = jms.createProducer();
            Queue queue = jms.createQueue(QUEUE);
            events.forEach(event -> producer.send(queue, event));
        }
    }

    public void receive(int count) {
        try (JMSContext jms = broker.createContext();
                JMSConsumer consumer = jms.createConsumer(jms.createQueue(QUEUE))) {
            for (int i = 0; i < count; i++) {
                ReceivedEvents.SHARED.add(consumer.receiveBody(String.class, LONGEST_WAIT));
            }
        }
    }
}
