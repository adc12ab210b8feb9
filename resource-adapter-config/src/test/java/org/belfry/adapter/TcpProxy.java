package org.belfry.adapter;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Passes connections on to a port on loopback, and can make them silent or cut them. */
final class TcpProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile boolean silent;

    TcpProxy(int target) throws IOException {
        threads.submit(() -> {
            while (true) {
                Socket near = listener.accept();
                try {
                    Socket far = new Socket(InetAddress.getLoopbackAddress(), target);
                    sockets.addAll(List.of(near, far));
                    threads.submit(() -> pump(near, far));
                    threads.submit(() -> pump(far, near));
                } catch (IOException e) {
                    near.close();
                }
            }
        });
    }

    private boolean pump(Socket from, Socket to) throws IOException {
        byte[] buffer = new byte[8192];
        to.setTcpNoDelay(true);
        for (int length; (length = from.getInputStream().read(buffer)) > 0; ) {
            if (!silent) {
                to.getOutputStream().write(buffer, 0, length);
            }
        }
        if (!silent) {
            to.close();
        }
        return true;
    }

    int port() {
        return listener.getLocalPort();
    }

    /** Passes nothing on, not even a close. */
    void silence() {
        silent = true;
    }

    /** Ends the present connections, and serves new ones. */
    void cut() throws IOException {
        for (Socket socket : List.copyOf(sockets)) {
            sockets.remove(socket);
            socket.close();
        }
        silent = false;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
        threads.shutdownNow();
    }
}
