package org.belfry.cli.dbus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.cli.home.Failure;
import org.belfry.cli.terminal.Text;

/** Finds a bus as other D-Bus programs do. dbus-java knows no lists of addresses, escapes or XDG_RUNTIME_DIR. */
enum Bus {
    SYSTEM,
    SESSION;

    private static final Pattern SOCKET_FILE =
            Pattern.compile("(?:^|;)unix:(?:[^;]*,)?path=((?:[^,;%]|%\\p{XDigit}{2})++)(?![^,;])");

    /** The path of the bus's socket. */
    String socket(Map<String, String> environment) {
        String variable = "DBUS_" + name() + "_BUS_ADDRESS";
        String addresses = environment.getOrDefault(variable, "");
        if (addresses.isEmpty()) {
            return usualSocket(environment);
        }
        Matcher file = SOCKET_FILE.matcher(addresses);
        if (!file.find()) {
            throw new Failure(variable + " is '" + Text.safe(addresses)
                    + "': expected unix:path=FILE. Abstract sockets and TCP are not supported.");
        }
        return URLDecoder.decode(file.group(1).replace("+", "%2B"), UTF_8);
    }

    private String usualSocket(Map<String, String> environment) {
        if (this == SYSTEM) {
            return "/var/run/dbus/system_bus_socket";
        }
        String directory = environment.getOrDefault("XDG_RUNTIME_DIR", "");
        if (directory.isEmpty()) {
            throw new Failure("There is no session bus: neither DBUS_SESSION_BUS_ADDRESS nor XDG_RUNTIME_DIR is set");
        }
        return directory + "/bus";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT) + " bus";
    }
}
