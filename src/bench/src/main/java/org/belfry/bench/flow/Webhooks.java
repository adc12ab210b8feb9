package org.belfry.bench.flow;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.belfry.bench.harness.BenchRun;
import org.belfry.bench.harness.BenchServer;
import org.belfry.bench.harness.Load;
import org.belfry.bench.measure.Contestant;
import org.belfry.bench.measure.Measured;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;
import org.belfry.bench.probe.ReceivedEvents;

/** Signed and recorded webhooks, beside the HTTP client that Belfry sends them with. */
public final class Webhooks {
    private static final int EVENTS = 10_000;
    private static final int CONNECTIONS = 8;

    private final BenchServer server;
    private final int events;
    private final String url;
    private final ReceivedEvents received;

    private Webhooks(BenchServer server, String url, ReceivedEvents received, int events) {
        this.events = events;
        this.server = server;
        this.url = url;
        this.received = received;
    }

    public static List<Row> run(BenchRun run) throws Exception {
        BenchServer server = run.ownServer();
        System.setProperty("sun.net.httpserver.nodelay", "true");
        ReceivedEvents received = new ReceivedEvents();
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            received.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        try (CloseableHttpClient client = HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setMaxConnPerRoute(CONNECTIONS)
                        .build())
                .build()) {
            return new Webhooks(
                            server,
                            "http://127.0.0.1:" + receiver.getAddress().getPort() + "/",
                            received,
                            run.size(EVENTS))
                    .compare(client);
        } finally {
            receiver.stop(0);
        }
    }

    private List<Row> compare(CloseableHttpClient client) throws Exception {
        Load load = server.load();
        server.setPort(false, 100);
        server.api().send("DELETE", "/subscriptions/bench", null);
        Contestant[] contestants = {
            server.contestant("publishing to a disabled webhook", () -> publishWhile(false)),
            server.contestant("waiting webhooks", () -> {
                setHook(true);
                return arrival();
            }),
            server.contestant("webhooks with their publishing", () -> {
                publishWhile(true);
                return arrival();
            }),
            server.contestant("HttpClient 5 posting alone", () -> {
                load.send(events, 1, CONNECTIONS, event -> post(client, event));
                return arrival();
            })
        };
        WallClockTimer.measure(2, contestants); // To warm up.
        List<Measured> rates = WallClockTimer.measure(3, contestants);
        return List.of(
                Row.ofRates(
                        "Waiting webhooks sent to a loopback receiver, signed and recorded",
                        rates.get(1),
                        rates.get(3),
                        0.25),
                Row.ofRates("The same, with publishing them in the time", rates.get(2), rates.get(3)));
    }

    private int publishWhile(boolean enabled) throws Exception {
        setHook(enabled);
        server.load().send(events, 100, 2, server::publish);
        return events;
    }

    private int arrival() throws InterruptedException {
        received.await(server.load().count());
        return events;
    }

    private void setHook(boolean enabled) {
        server.api().send("PUT", "/subscriptions/hook", """
                {"group": "bench", "enabled": %s,
                 "target": {"type": "webhook", "url": "%s", "secret": "whsec_%s", "concurrency": %d}}""".formatted(
                        enabled, url, Base64.getEncoder().encodeToString(new byte[32]), CONNECTIONS));
    }

    private void post(CloseableHttpClient client, String event) {
        HttpPost request = new HttpPost(url);
        request.setEntity(new StringEntity(event, ContentType.APPLICATION_JSON));
        try {
            client.execute(request, HttpResponse::getCode);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
