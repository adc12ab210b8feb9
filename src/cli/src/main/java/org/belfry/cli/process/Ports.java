package org.belfry.cli.process;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Poller;

/** TCP ports to listen on. */
public final class Ports {
    /** Long enough for a killed launcher's server to release its ports. */
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    private static final int FIRST_FIXED_PORT = 10_000;
    private static final int FIXED_PORTS = 10_000;

    private Ports() {}

    /** A port that is free on loopback now. */
    public static int free() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /**
     * Different ports that are free on loopback, for a server that binds them many seconds later. They are below the
     * ephemeral range, so the system gives none of them to another socket meanwhile.
     */
    public static List<Integer> freeForLater(int count) throws IOException {
        List<Integer> free = new ArrayList<>();
        int start = ThreadLocalRandom.current().nextInt(FIXED_PORTS);
        for (int i = 0; i < FIXED_PORTS && free.size() < count; i++) {
            int port = FIRST_FIXED_PORT + (start + i) % FIXED_PORTS;
            if (isFree(InetAddress.getLoopbackAddress(), port, "--port")) {
                free.add(port);
            }
        }
        if (free.size() < count) {
            throw new Failure("Too few ports are free on loopback");
        }
        return free;
    }

    /** The address that a setting names, which must be one of this machine's. */
    public static InetAddress localAddress(String key, String name) throws IOException {
        try {
            InetAddress address = InetAddress.getByName(name);
            new ServerSocket(0, 1, address).close();
            return address;
        } catch (UnknownHostException | BindException e) {
            throw new Failure(key + " is '" + name + "': expected an address of this machine", e);
        }
    }

    /** Fails, naming the option to change, unless this user can listen there. */
    public static void requireFree(InetAddress address, int port, String option) throws IOException {
        if (!Poller.await(TIMEOUT, () -> isFree(address, port, option))) {
            throw new Failure("Port " + port + " of " + address.getHostAddress() + " is in use. Choose another with "
                    + option + ".");
        }
    }

    private static boolean isFree(InetAddress address, int port, String option) throws IOException {
        try {
            new ServerSocket(port, 1, address).close();
            return true;
        } catch (BindException e) {
            if (String.valueOf(e.getMessage()).contains("Permission denied")) {
                throw new Failure(
                        "This user may not listen on port " + port + ". Choose another with " + option + ".", e);
            }
            return false;
        }
    }
}
