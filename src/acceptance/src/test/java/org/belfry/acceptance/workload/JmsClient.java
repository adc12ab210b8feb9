package org.belfry.acceptance.workload;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.jms.client.ActiveMQConnection;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Server;

/** A program outside the server that consumes a port, one message in each transaction. */
final class JmsClient {
    private final Queue<Arrival> arrivals = new ConcurrentLinkedQueue<>();
    private final AtomicInteger disconnects = new AtomicInteger();
    private final ActiveMQConnectionFactory factory;
    private final String address;
    private final Predicate<String> refuses;

    JmsClient(Server server, String port, Predicate<String> refuses) {
        this.address = "belfry.default.port." + port;
        this.refuses = refuses;
        factory = new ActiveMQConnectionFactory(server.brokerUrl(), "belfry", server.brokerPassword());
        factory.setCallTimeout(5000);
        factory.setClientFailureCheckPeriod(3000);
        factory.setConnectionTTL(10_000);
    }

    List<Arrival> arrivals() {
        return List.copyOf(arrivals);
    }

    /** So many times it takes one message, and loses its connection while it has the next in hand. */
    void disconnect(int times) {
        disconnects.set(times);
    }

    boolean isDisconnecting() {
        return disconnects.get() > 0;
    }

    /** Consumes until the connection ends or the thread is interrupted. */
    void consume() {
        try (ActiveMQConnection connection = (ActiveMQConnection) factory.createConnection()) {
            Session session = connection.createSession(Session.SESSION_TRANSACTED);
            MessageConsumer consumer = session.createConsumer(session.createQueue(address));
            connection.start();
            boolean tookOne = false;
            while (!Thread.currentThread().isInterrupted()) {
                Message message = consumer.receive(500);
                if (message == null) {
                    continue;
                }
                String body = message.getBody(String.class);
                boolean leaves = tookOne && isDisconnecting();
                boolean accepts = !leaves && !refuses.test(body);
                arrivals.add(Arrival.now(accepts ? Arrival.Kind.ACCEPTED : Arrival.Kind.REFUSED, Json.parse(body)));
                if (leaves) {
                    disconnects.decrementAndGet();
                    connection.getSessionFactory().getConnection().fail(new ActiveMQException("Dropped on purpose"));
                    return;
                } else if (accepts) {
                    session.commit();
                    tookOne = true;
                } else {
                    session.rollback();
                }
            }
        } catch (JMSException | RuntimeException brokerIsAway) {
            return;
        }
    }

    void close() {
        factory.close();
    }
}
