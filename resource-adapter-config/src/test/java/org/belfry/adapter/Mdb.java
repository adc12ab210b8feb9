package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.resource.spi.UnavailableException;
import jakarta.resource.spi.endpoint.MessageEndpoint;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import javax.transaction.xa.XAResource;

/** What a container shows the adapter of an MDB. It remembers the bodies that it took without throwing. */
final class Mdb implements MessageEndpointFactory, AutoCloseable {
    static final Behaviour TAKES_ALL = (body, message) -> {};

    interface Behaviour {
        void on(String body, Message message) throws Exception;
    }

    private final Queue<String> taken = new ConcurrentLinkedQueue<>();
    private final Behaviour behaviour;
    private final Runnable undeploy;
    private final Semaphore pool;

    Mdb(Behaviour behaviour, int poolSize, Runnable undeploy) {
        pool = new Semaphore(poolSize);
        this.behaviour = behaviour;
        this.undeploy = undeploy;
    }

    List<String> taken() {
        return List.copyOf(taken);
    }

    void awaitExactly(String... bodies) {
        await().until(() -> taken.size() >= bodies.length);
        assertThat(taken()).containsExactly(bodies);
    }

    @Override
    public MessageEndpoint createEndpoint(XAResource resource) throws UnavailableException {
        if (!pool.tryAcquire()) {
            throw new UnavailableException("The pool is exhausted");
        }
        return new Endpoint();
    }

    @Override
    public MessageEndpoint createEndpoint(XAResource resource, long timeout) throws UnavailableException {
        return createEndpoint(resource);
    }

    @Override
    public boolean isDeliveryTransacted(Method method) {
        return false;
    }

    @Override
    public String getActivationName() {
        return "mdb";
    }

    @Override
    public Class<?> getEndpointClass() {
        return Endpoint.class;
    }

    @Override
    public void close() {
        undeploy.run();
    }

    private static String bodyOf(Message message) throws JMSException {
        return message instanceof BytesMessage
                ? new String(message.getBody(byte[].class), StandardCharsets.UTF_8)
                : message.getBody(String.class);
    }

    private final class Endpoint implements MessageEndpoint, MessageListener {
        @Override
        public void onMessage(Message message) {
            try {
                String body = bodyOf(message);
                behaviour.on(body, message);
                taken.add(body);
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        public void beforeDelivery(Method method) {}

        @Override
        public void afterDelivery() {}

        @Override
        public void release() {
            pool.release();
        }
    }
}
