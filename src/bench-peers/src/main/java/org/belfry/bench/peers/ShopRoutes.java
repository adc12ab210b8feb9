package org.belfry.bench.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.belfry.bench.probe.NumberedEvents;
import org.belfry.bench.probe.OrderThreads;
import org.belfry.bench.probe.ReceivedEvents;
import org.belfry.bench.probe.Times;

/** Lets the benchmark drive a shop by the same routes as the probe in Belfry's server. */
final class ShopRoutes {
    private final OrderThreads.Transaction shop;
    private final ReceivedEvents received;
    private OrderThreads threads = new OrderThreads(new NumberedEvents(List.of()));

    ShopRoutes(OrderThreads.Transaction shop, ReceivedEvents received) {
        this.shop = shop;
        this.received = received;
    }

    /** Answers the path's numbers and the request's body. */
    @FunctionalInterface
    private interface Route {
        String answer(int[] numbers, String body) throws InterruptedException, ExecutionException;
    }

    /** Starts to listen on a loopback port, and gives the URL. */
    String serve() throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        add(server, "/orders/samples", (numbers, body) -> {
            threads = new OrderThreads(new NumberedEvents(body.lines().toList()));
            return "";
        });
        add(
                server,
                "/orders/published",
                (numbers, body) -> Times.format(threads.place(numbers[0], numbers[1], numbers[2], shop)));
        add(server, "/receipts", (numbers, body) -> Times.format(received.times(numbers[0], numbers[1])));
        server.start();
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private static void add(HttpServer server, String path, Route route) {
        server.createContext(path, exchange -> {
            int[] numbers = Stream.of(exchange.getRequestURI()
                            .getPath()
                            .substring(path.length())
                            .split("/"))
                    .skip(1)
                    .mapToInt(Integer::parseInt)
                    .toArray();
            try {
                reply(
                        exchange,
                        200,
                        route.answer(
                                numbers, new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            } catch (InterruptedException | ExecutionException | IllegalStateException e) {
                reply(exchange, 500, e.toString());
            }
        });
    }

    private static void reply(HttpExchange exchange, int status, String text) throws IOException {
        exchange.sendResponseHeaders(status, 0);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(text.getBytes(UTF_8));
        }
    }
}
