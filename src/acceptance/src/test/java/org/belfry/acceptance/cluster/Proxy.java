package org.belfry.acceptance.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import org.belfry.acceptance.harness.Ports;
import org.belfry.acceptance.harness.Unchecked;

/** A network that can fail, between loopback ports. Each route belongs to a numbered client. */
final class Proxy {
    private enum State {
        OPEN,
        DROPPING_REPLIES,
        CUT
    }

    private final Set<Link> links = ConcurrentHashMap.newKeySet();
    private volatile IntPredicate silenced = any -> false;
    private volatile State state = State.OPEN;

    /** Opens a port that leads to the one which {@code target} gives when a client connects, and returns it. */
    int route(int client, IntSupplier target) {
        int port = Ports.free();
        ServerSocket listener = Unchecked.get(() -> new ServerSocket(port, 200, InetAddress.getLoopbackAddress()));
        inBackground(() -> {
            while (true) {
                Socket accepted = listener.accept();
                connect(new Link(client, accepted), target.getAsInt());
            }
        });
        return port;
    }

    /** Passes requests on and drops the replies, so that clients cannot know what was done. A cut must follow. */
    void dropReplies() {
        state = State.DROPPING_REPLIES;
    }

    /**
     * Every connection of these clients, and each new one until {@link #restore}, stays open and passes nothing, not
     * even its end. They stay so after that, as behind a firewall that has forgotten them, until {@link #repair}.
     */
    synchronized void silence(IntPredicate clients) {
        silenced = clients;
        links.stream().filter(link -> clients.test(link.clientNumber)).forEach(link -> link.silent = true);
    }

    /** Closes every connection, and each new one until {@link #restore}. */
    synchronized void cut() {
        state = State.CUT;
        links.forEach(Link::close);
    }

    /** New connections work. */
    synchronized void restore() {
        silenced = any -> false;
        state = State.OPEN;
    }

    /** New connections work, and the silent ones are closed. */
    void repair() {
        restore();
        links.stream().filter(link -> link.silent).forEach(Link::close);
    }

    private synchronized void connect(Link link, int target) {
        links.add(link);
        if (state == State.CUT) {
            link.close();
        } else if (silenced.test(link.clientNumber)) {
            link.silent = true;
        } else {
            link.open(target);
        }
    }

    private static void inBackground(Unchecked.Step step) {
        Thread thread = new Thread(() -> Unchecked.run(step), "proxy");
        thread.setDaemon(true);
        thread.start();
    }

    /** A client's connection, and the one that continues it to the server. */
    private final class Link {
        private final int clientNumber;
        private final Socket client;
        private final Socket server = new Socket();
        private volatile boolean silent;

        Link(int clientNumber, Socket client) {
            this.clientNumber = clientNumber;
            this.client = client;
        }

        void open(int target) {
            try {
                server.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), target));
                inBackground(() -> pump(client, server));
                inBackground(() -> pump(server, client));
            } catch (IOException refused) {
                close();
            }
        }

        void close() {
            links.remove(this);
            Unchecked.run(client::close);
            Unchecked.run(server::close);
        }

        private void pump(Socket from, Socket to) {
            byte[] buffer = new byte[1 << 16];
            try {
                to.setTcpNoDelay(true);
                for (int size; (size = from.getInputStream().read(buffer)) > 0 && !silent; ) {
                    if (from == client || state == State.OPEN) {
                        to.getOutputStream().write(buffer, 0, size);
                    }
                }
            } catch (IOException ended) {
                return;
            } finally {
                if (!silent) {
                    close();
                }
            }
        }
    }
}
