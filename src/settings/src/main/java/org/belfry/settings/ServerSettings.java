package org.belfry.settings;

import java.nio.file.Path;

/** How {@code belfry serve} runs the application server. A full server has its own means for all of these. */
public final class ServerSettings {
    public static final Setting<Integer> PORT =
            Setting.of("http.port", "8080", "The port of the REST API and the console.", Values::port);
    public static final Setting<String> BIND =
            Setting.text("http.bind", "127.0.0.1", "The address that they listen on; 0.0.0.0 is all of them.");
    public static final Setting<Path> KEY_STORE = Setting.of(
            "https.keystore",
            null,
            "A PKCS #12 file with one private key and its certificates. With it, the port speaks HTTPS only.",
            Path::of);
    public static final Setting<String> KEY_STORE_PASSWORD =
            Setting.secret("https.keystore-password", "That file's password.");
    public static final Setting<Long> HEAP =
            Setting.of("server.heap", "1GiB", "The server's largest Java heap.", Values::heap);
    public static final Setting<String> JAVA_OPTIONS = Setting.text(
            "server.java-options", null, "More options for the server's JVM, separated by spaces. No secrets.");
    public static final Setting<Path> COMMANDS = Setting.of(
            "server.commands",
            null,
            "A file of asadmin commands to run before applications are deployed, such as for their data sources.",
            Path::of);
    public static final Setting<Boolean> JSON_LOG = Setting.of(
            "log.format",
            "text",
            "text, or json for one object a line, in the files and on standard output.",
            ServerSettings::isJson);
    public static final Setting<LogLevel> LOG_LEVEL = Setting.of(
            "log.level", "info", "The lowest level that is logged: error, warn, info or debug.", LogLevel::parse);

    private ServerSettings() {}

    private static boolean isJson(String format) {
        if (!format.matches("(?i)text|json")) {
            throw new IllegalArgumentException("expected text or json");
        }
        return format.equalsIgnoreCase("json");
    }
}
