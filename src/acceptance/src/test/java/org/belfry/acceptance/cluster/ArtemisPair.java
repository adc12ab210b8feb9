package org.belfry.acceptance.cluster;

import java.nio.file.Path;
import java.util.UUID;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ActiveMQClient;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.api.core.client.ServerLocator;
import org.apache.activemq.artemis.api.core.management.ManagementHelper;
import org.apache.activemq.artemis.api.core.management.ResourceNames;
import org.belfry.acceptance.harness.Certificate;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Disk;
import org.belfry.acceptance.harness.Ports;
import org.belfry.acceptance.harness.Unchecked;
import org.belfry.acceptance.harness.Waiting;

/** The external broker: two servers that share a store and take only TLS. The passive one is started before each fail-over. */
final class ArtemisPair {
    static final String USER = "belfry";
    static final String PASSWORD = "broker-secret";
    static final String WAITING = "Artemis waits for the store";
    static final String ACTIVE = "Artemis is active";

    private record Member(int port, Child process) {}

    private final String tls;
    private Member active;
    private Member passive;

    /** Starts the primary, without waiting. */
    ArtemisPair(Disk disk, Certificate identity) {
        tls = "sslEnabled=true&trustStorePath=" + identity.store() + "&trustStorePassword=" + Certificate.PASSWORD;
        active = member("primary", disk, identity);
        passive = member("backup", disk, identity);
        active.process().start();
    }

    /** A URL that names both servers, by new routes through the proxy. */
    String url(Proxy proxy, int client) {
        return "(tcp://127.0.0.1:%d,tcp://127.0.0.1:%d)?ha=true&%s"
                .formatted(proxy.route(client, active::port), proxy.route(client, passive::port), tls);
    }

    /** The process of the active server. */
    Child process() {
        return active.process();
    }

    /** Starts the active server unless it runs. */
    void start() {
        if (!process().isAlive()) {
            process().start();
        }
        process().awaitOutput(ACTIVE);
    }

    /** Kills the active server while the other waits for the store. It does not wait for the other to take over. */
    void failOver() {
        passive.process().start().awaitOutput(WAITING);
        process().kill();
        Member former = active;
        active = passive;
        passive = former;
    }

    /** The result of a method of {@code ActiveMQServerControl}. */
    Object ask(String operation) {
        String replies = "belfry.test." + UUID.randomUUID();
        return Unchecked.get(() -> {
            try (ServerLocator locator =
                            ActiveMQClient.createServerLocator("tcp://127.0.0.1:" + active.port() + "?" + tls);
                    ClientSession session =
                            locator.createSessionFactory().createSession(USER, PASSWORD, false, true, true, true, 0)) {
                session.createQueue(QueueConfiguration.of(replies)
                        .setRoutingType(RoutingType.ANYCAST)
                        .setDurable(false)
                        .setTemporary(true)
                        .setAutoCreateAddress(true));
                ClientMessage request = session.createMessage(false);
                request.setReplyTo(SimpleString.of(replies));
                ManagementHelper.putOperationInvocation(request, ResourceNames.BROKER, operation);
                session.createProducer("activemq.management").send(request);
                session.start();
                return ManagementHelper.getResult(
                        session.createConsumer(replies).receive(Waiting.USUAL.toMillis()));
            }
        });
    }

    private static Member member(String role, Disk disk, Certificate identity) {
        int port = Ports.free();
        String acceptor = "tcp://127.0.0.1:" + port + "?protocols=CORE&sslEnabled=true&keyStorePath=" + identity.store()
                + "&keyStorePassword=" + Certificate.PASSWORD;
        ProcessBuilder command = disk.command(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx256m",
                "-Djava.util.logging.config.file="
                        + Path.of("src/test/resources/logging.properties").toAbsolutePath(),
                "-cp",
                System.getProperty("java.class.path"),
                ArtemisMain.class.getName(),
                disk.path().resolve("artemis"),
                acceptor,
                role);
        return new Member(port, new Child(command, disk.path().resolve("artemis-" + role + ".out")));
    }
}
