package org.belfry.cli.dbus;

import java.util.Map;
import org.freedesktop.dbus.Struct;
import org.freedesktop.dbus.TypeRef;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.annotations.DBusProperty;
import org.freedesktop.dbus.annotations.DBusProperty.Access;
import org.freedesktop.dbus.annotations.Position;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.messages.DBusSignal;

/** The D-Bus interface. dbus-java makes the introspection data from it. */
@DBusInterfaceName(StatusInterface.NAME)
@DBusProperty(name = "Version", type = String.class, access = Access.READ)
@DBusProperty(name = "Status", type = String.class, access = Access.READ)
@DBusProperty(name = "Subscriptions", type = StatusInterface.Subscriptions.class, access = Access.READ)
public interface StatusInterface extends DBusInterface {
    /** The interface's name, and the service's. */
    String NAME = "org.belfry.Status";

    String PATH = "/org/belfry/Status";

    /** 0 for ok, 1 for warn, 2 for fail and 3 for unknown. */
    @DBusMemberName("check_status")
    int checkStatus();

    /** Carries what {@link #checkStatus} now gives. */
    @DBusMemberName("status_changed")
    final class StatusChanged extends DBusSignal {
        public StatusChanged(String path, int code) throws DBusException {
            super(path, code);
        }
    }

    /** The property's type, {@code a{s(sss)}}. */
    interface Subscriptions extends TypeRef<Map<String, SubscriptionStruct>> {}

    final class SubscriptionStruct extends Struct {
        @Position(0)
        public final String type;

        @Position(1)
        public final String state;

        @Position(2)
        public final String message;

        public SubscriptionStruct(String type, String state, String message) {
            this.type = type;
            this.state = state;
            this.message = message;
        }
    }
}
