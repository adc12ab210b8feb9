package org.belfry.host.database;

import java.net.InetAddress;
import java.net.Socket;
import javax.net.SocketFactory;

/** Gives the driver watched sockets. The driver makes this by name, and asks only for sockets that are not connected. */
public final class WatchedSocketFactory extends SocketFactory {
    private static final ThreadLocal<WatchedSocket> LATEST = new ThreadLocal<>();

    /** The last socket made on this thread. If the URL names a factory of its own, it is one that nothing uses. */
    static WatchedSocket takeLatest() {
        WatchedSocket latest = LATEST.get();
        LATEST.remove();
        return latest == null ? new WatchedSocket() : latest;
    }

    @Override
    public Socket createSocket() {
        WatchedSocket socket = new WatchedSocket();
        LATEST.set(socket);
        return socket;
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
        throw new UnsupportedOperationException();
    }
}
