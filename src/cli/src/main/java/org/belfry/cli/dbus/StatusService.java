package org.belfry.cli.dbus;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.cli.home.Failure;
import org.belfry.cli.terminal.Text;
import org.freedesktop.dbus.connections.BusAddress;
import org.freedesktop.dbus.connections.IDisconnectCallback;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.errors.AccessDenied;
import org.freedesktop.dbus.exceptions.AddressResolvingException;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.NotConnected;
import org.jspecify.annotations.Nullable;

/** A connection to a bus, which owns the name, exports the status and sends its signals. */
final class StatusService implements AutoCloseable {
    /** dbus-java logs what it also throws. The reference keeps the logger's level from being lost. */
    private static final Logger LIBRARY = Logger.getLogger("org.freedesktop.dbus");

    private final Bus bus;
    private final CountDownLatch lost = new CountDownLatch(1);
    private final DBusConnection connection;
    private @Nullable StatusObject exported;

    StatusService(Bus bus) {
        LIBRARY.setLevel(Level.OFF);
        this.bus = bus;
        this.connection = connect(bus, new IDisconnectCallback() {
            @Override
            public void disconnectOnError(IOException cause) {
                lost.countDown();
            }
        });
    }

    private static DBusConnection connect(Bus bus, IDisconnectCallback callback) {
        String socket = bus.socket(System.getenv());
        try {
            return DBusConnectionBuilder.forAddress(BusAddress.of("unix:path=.").addParameter("path", socket))
                    .withShared(false)
                    .withDisconnectCallback(callback)
                    .transportConfig()
                    .withTimeout(0) // One attempt.
                    .back()
                    .build();
        } catch (AddressResolvingException e) {
            throw new Failure("D-Bus needs /etc/machine-id, which 'dbus-uuidgen --ensure=/etc/machine-id' makes", e);
        } catch (DBusException e) {
            throw new Failure(Text.safe("Cannot connect to the " + bus + " at " + socket + ": " + reason(e)), e);
        }
    }

    /** The object is there before the name is, so the first caller gets the true status. */
    synchronized void start(Summary first) {
        StatusObject object = new StatusObject(first);
        try {
            connection.exportObject(object);
            connection.requestBusName(StatusInterface.NAME);
        } catch (DBusException e) {
            throw new Failure(refusal(e), e);
        }
        exported = object;
        announce(Summary.NONE, first);
    }

    private String refusal(DBusException e) {
        if (e.getCause() == null) {
            return "Another program owns " + StatusInterface.NAME + " on the " + bus
                    + ". Is 'belfry dbus' running already?";
        }
        if (e.getCause() instanceof AccessDenied && bus == Bus.SYSTEM) {
            return "The system bus's policy does not let the user " + System.getProperty("user.name") + " own "
                    + StatusInterface.NAME + ". Copy deploy/dbus/org.belfry.Status.conf to /etc/dbus-1/system.d, and"
                    + " run this as a user that it names. Or use --session.";
        }
        return "Cannot own " + StatusInterface.NAME + " on the " + bus + ": " + Text.safe(reason(e));
    }

    synchronized void show(Summary next) {
        if (exported != null) {
            Summary before = exported.summary();
            exported.set(next);
            announce(before, next);
        }
    }

    private void announce(Summary before, Summary after) {
        try {
            StatusObject.signals(before, after).forEach(connection::sendMessage);
        } catch (NotConnected e) {
            lost.countDown();
        } catch (DBusException e) {
            throw new Failure("Cannot send a signal on the " + bus + ": " + Text.safe(reason(e)), e);
        }
    }

    /** Waits for this long, but fails as soon as the bus is gone. */
    void pause(Duration duration) throws InterruptedException {
        if (lost.await(duration.toMillis(), TimeUnit.MILLISECONDS)) {
            throw new Failure("The " + bus + " closed the connection");
        }
    }

    /** Announces an unknown status, so that those who only follow the signals do not keep a stale one. */
    @Override
    public synchronized void close() {
        if (exported != null) {
            show(exported.summary().unknown());
        }
        exported = null;
        connection.disconnect();
    }

    private static String reason(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? String.valueOf(failure.getMessage()) : reason(cause);
    }
}
