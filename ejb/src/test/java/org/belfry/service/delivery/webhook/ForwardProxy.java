package org.belfry.service.delivery.webhook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.belfry.service.delivery.sender.SenderThreads;

/** An HTTP proxy on loopback that asks for the login {@code ann:p@ss}, and passes everything on to one receiver. */
final class ForwardProxy implements AutoCloseable {
    /** The first line of each request that it passed on. */
    final List<String> passed = new CopyOnWriteArrayList<>();

    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final SenderThreads threads = new SenderThreads();
    private final URI receiverUrl;

    ForwardProxy(Receiver receiver) throws IOException {
        receiverUrl = URI.create(receiver.url());
        threads.execute(this::serve);
    }

    URI url(String login) {
        return URI.create("http://" + login + "@127.0.0.1:" + server.getLocalPort());
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.stop();
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket client = server.accept()) {
                handle(client);
            } catch (IOException e) {
                // The client or the test has ended.
            }
        }
    }

    private void handle(Socket client) throws IOException {
        String head = readHead(client.getInputStream());
        if (!head.contains("Proxy-Authorization: Basic YW5uOnBAc3M=")) {
            write(
                    client,
                    "HTTP/1.1 407 Login\r\nProxy-Authenticate: Basic realm=\"p\"\r\nConnection: close\r\nContent-Length: 0\r\n\r\n");
            client.getInputStream().readAllBytes();
            return;
        }
        passed.add(head.lines().findFirst().orElseThrow());
        try (Socket receiver = new Socket(receiverUrl.getHost(), receiverUrl.getPort())) {
            if (head.startsWith("CONNECT")) {
                write(client, "HTTP/1.1 200 OK\r\n\r\n");
            } else {
                write(receiver, head);
            }
            threads.execute(() -> copy(receiver, client));
            copy(client, receiver);
        }
    }

    private static String readHead(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        for (int next = 0; next >= 0 && head.indexOf("\r\n\r\n") < 0; head.append((char) next)) {
            next = in.read();
        }
        return head.toString();
    }

    private static void write(Socket to, String text) throws IOException {
        to.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    private static void copy(Socket from, Socket to) {
        try {
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException e) {
            // One side has closed.
        }
    }
}
