package org.belfry.acceptance.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Programs;
import org.belfry.acceptance.harness.Unchecked;

/** A dbus-daemon of a test's own, and its clients. They know of no other bus, so none can reach the machine's. */
final class PrivateBus implements AutoCloseable {
    static final String NAME = "org.belfry.Status";
    static final String PATH = "/org/belfry/Status";

    private static final String SESSION_RULES = """
            <policy context="default">
              <allow own="*"/>
              <allow send_destination="*" eavesdrop="true"/>
              <allow eavesdrop="true"/>
            </policy>""";

    /** As on a system bus, no name may be owned and no service may be called until a policy file allows it. */
    private static final String SYSTEM_RULES = """
            <policy context="default">
              <allow user="*"/>
              <allow send_destination="org.freedesktop.DBus"/>
              <allow send_type="signal"/>
              <allow send_type="method_return" send_requested_reply="true"/>
              <allow send_type="error" send_requested_reply="true"/>
              <allow receive_sender="*"/>
            </policy>""";

    private final Path daemonProgram = Programs.require("dbus-daemon", "dbus-daemon");
    private final Path sendProgram = Programs.require("dbus-send", "dbus-bin");
    private final Path monitorProgram = Programs.require("dbus-monitor", "dbus-bin");

    /** Not under target, since a socket's path has at most 107 bytes. */
    private final Path directory = Unchecked.get(() -> Files.createTempDirectory("belfry-bus"));

    private final List<Child> children = new ArrayList<>();
    private final String type;
    private final Child daemon;

    private PrivateBus(String type, String rules, String policyFile) {
        this.type = type;
        Path configuration = Unchecked.get(() -> {
            Files.writeString(directory.resolve("policy.conf"), policyFile);
            return Files.writeString(directory.resolve("bus.conf"), """
                    <busconfig>
                      <type>%s</type>
                      <listen>unix:path=%s</listen>
                      <auth>EXTERNAL</auth>
                      %s
                      <include>policy.conf</include>
                    </busconfig>""".formatted(type, socket(type), rules));
        });
        daemon = start(command(daemonProgram, "--config-file=" + configuration, "--nofork", "--print-address"));
        daemon.awaitOutput("guid=");
    }

    static PrivateBus session() {
        return new PrivateBus("session", SESSION_RULES, "<busconfig/>");
    }

    static PrivateBus system(String policyFile) {
        return new PrivateBus("system", SYSTEM_RULES, policyFile);
    }

    /** The command {@code belfry dbus} with these options. */
    ProcessBuilder belfry(Object... options) {
        return command(Stream.concat(Stream.of(Checkout.LAUNCHER, "dbus"), Stream.of(options))
                .toArray());
    }

    /** Starts a command, which ends with the bus. */
    Child start(ProcessBuilder command) {
        Child child = new Child(command, directory.resolve(children.size() + ".out"));
        children.add(child);
        return child.start();
    }

    /** A dbus-monitor of the object's signals. */
    Child monitor() {
        Child monitor = start(command(monitorProgram, "--" + type, "type=signal,path=" + PATH));
        monitor.awaitOutput("NameLost"); // A connection loses its name when it becomes a monitor.
        return monitor;
    }

    /** What dbus-send prints for a call of the object, reply or error, on one line. */
    String call(String method, String... arguments) {
        Stream<Object> words = Stream.of(sendProgram, "--" + type, "--print-reply", "--dest=" + NAME, PATH, method);
        ProcessBuilder send = command(Stream.concat(words, Stream.of(arguments)).toArray());
        return oneLine(Unchecked.get(() -> new String(
                        send.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8))
                .replaceFirst("^method return .*", ""));
    }

    String checkStatus() {
        return call(NAME + ".check_status");
    }

    String property(String name) {
        return call("org.freedesktop.DBus.Properties.Get", "string:" + NAME, "string:" + name);
    }

    /** The signals that a monitor has seen, each as its member and arguments on one line. */
    static List<String> signals(Child monitor) {
        return Stream.of(monitor.output().split("(?m)^signal "))
                .filter(signal -> signal.contains("path=" + PATH))
                .map(signal -> oneLine(signal.replaceFirst(".*member=", "")))
                .toList();
    }

    void stopDaemon() {
        daemon.close();
    }

    @Override
    public void close() {
        for (int i = children.size() - 1; i >= 0; i--) {
            children.get(i).close();
        }
        Unchecked.run(() -> Checkout.deleteTree(directory));
    }

    private Path socket(String ofType) {
        return directory.resolve(ofType);
    }

    private ProcessBuilder command(Object... words) {
        ProcessBuilder command = Child.command(words);
        command.environment().put("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + socket("session"));
        command.environment().put("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + socket("system"));
        command.environment().remove("JAVA_TOOL_OPTIONS"); // Each JVM would print a line about it.
        return command.directory(directory.toFile());
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}
