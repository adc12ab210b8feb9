package org.belfry.service.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.Fixtures;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.SenderThreads;
import org.belfry.service.platform.secret.SecretCipher;
import org.belfry.settings.Network;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A receiver on loopback that remembers what it was sent, and the means to send to it. */
final class Receiver implements AfterEachCallback {
    static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    record Received(String method, URI url, Headers headers, String body) {
        String header(String name) {
            return headers.getFirst(name);
        }
    }

    final List<Received> requests = new CopyOnWriteArrayList<>();
    private final SenderThreads senderThreads = new SenderThreads();
    private final HttpServer server;
    private volatile HttpHandler handler = exchange -> reply(exchange, 204, "");

    Receiver() {
        this(plain());
    }

    Receiver(HttpServer server) {
        this.server = server;
        server.setExecutor(senderThreads);
        server.createContext("/", exchange -> {
            requests.add(new Received(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI(),
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            handler.handle(exchange);
        });
        server.start();
    }

    static void reply(HttpExchange exchange, int status, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }

    void answer(HttpHandler next) {
        handler = next;
    }

    String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://"
                + server.getAddress().getAddress().getHostAddress() + ":"
                + server.getAddress().getPort();
    }

    Received last() {
        return requests.get(requests.size() - 1);
    }

    /** A target with these fields, which reaches this receiver unless they give a URL. */
    ObjectNode target(String fields, Object... values) {
        return Fixtures.json("{`type`: `webhook`, `url`: `%s`}", url()).setAll(Fixtures.json(fields, values));
    }

    WebhookType type(String allowed, Clock clock) {
        return type(allowed, null, clock);
    }

    WebhookType type(String allowed, URI proxy, Clock clock) {
        return new WebhookType(
                new SecretCipher(new byte[32]),
                new Egress(new AddressRule(Network.parseAll(allowed)), proxy),
                senderThreads,
                clock);
    }

    WebhookType type() {
        return type("127.0.0.1", Clock.systemUTC());
    }

    Sender open(ObjectNode target) {
        return type().open("default", "hook", type().accept(target, null));
    }

    AttemptOutcome send(ObjectNode target, ParsedNotification parsed) {
        try (Sender sender = open(target)) {
            return sender.send(parsed, LeaseCheck.NONE);
        }
    }

    AttemptOutcome sendThrough(URI proxy, String allowed, ObjectNode target) {
        WebhookType type = type(allowed, proxy, Clock.systemUTC());
        try (Sender sender = type.open("default", "hook", type.accept(target, null))) {
            return sender.send(Fixtures.created("m"), LeaseCheck.NONE);
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        stop();
    }

    void stop() {
        senderThreads.stop();
        server.stop(0);
    }

    private static HttpServer plain() {
        try {
            return HttpServer.create(ANY_PORT, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
