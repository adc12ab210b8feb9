package org.belfry.settings;

/** Which PostgreSQL {@code belfry serve} puts behind the data source {@code jdbc/belfry}. */
public final class DatabaseSettings {
    public static final Setting<String> URL = Setting.of(
            "db.url",
            null,
            "An external PostgreSQL, such as jdbc:postgresql://host/belfry?sslmode=verify-full."
                    + " Without it Belfry runs its own.",
            DatabaseSettings::url);
    public static final Setting<String> USER = Setting.text("db.user", "belfry", "The external database's user.");
    public static final Setting<String> PASSWORD = Setting.secret("db.password", "That user's password.");
    public static final Setting<Integer> POOL_SIZE =
            Setting.count("db.pool-size", "40", "The most connections that one node keeps to the database.");
    public static final Setting<Boolean> ALLOW_UNSAFE = Setting.flag(
            "db.allow-unsafe", "false", "Whether to start, with a warning, on a database that can lose events.");

    private DatabaseSettings() {}

    private static String url(String text) {
        if (!text.startsWith("jdbc:postgresql:")) {
            throw new IllegalArgumentException("expected a URL such as jdbc:postgresql://host:5432/belfry");
        }
        return text;
    }
}
