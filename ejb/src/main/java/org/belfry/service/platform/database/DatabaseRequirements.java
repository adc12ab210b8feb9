package org.belfry.service.platform.database;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.belfry.settings.DatabaseSettings;

/**
 * The database settings that Belfry cannot work with. It reads them as a pooled connection has them, so what Belfry's data
 * source corrects for each session passes, and is refused only behind another data source.
 */
public final class DatabaseRequirements {
    private record Requirement(String setting, Predicate<String> isMet, String advice) {}

    private static final List<Requirement> REQUIREMENTS = List.of(
            new Requirement("fsync", "on"::equals, "so a power cut can lose committed events. Set it to on"),
            new Requirement("full_page_writes", "on"::equals, "so a power cut can damage its tables. Set it to on"),
            new Requirement(
                    "synchronous_commit",
                    value -> !value.equals("off"),
                    "so a crash can lose committed events. Set it to on"),
            new Requirement(
                    "server_encoding",
                    List.of("UTF8", "SQL_ASCII")::contains, // The latter stores any bytes as they come.
                    "so it cannot store every character. Use a database made with ENCODING 'UTF8'"),
            new Requirement(
                    "default_transaction_isolation",
                    List.of("read committed", "read uncommitted")::contains,
                    "so a transaction that has waited for a lock reads old rows. Set it to 'read committed'"),
            new Requirement(
                    "session_replication_role",
                    value -> !value.equals("replica"),
                    "so it ignores foreign keys. Set it to origin"));

    private DatabaseRequirements() {}

    /** Throws an {@code IllegalStateException} that names every unmet requirement, or only warns if that is allowed. */
    public static void check(Database database, boolean allowUnsafe, Consumer<String> warnings) {
        if (!database.isWritable()) {
            throw new IllegalStateException(
                    "The database is read-only: it is a standby, or has" + " default_transaction_read_only = on. Let "
                            + DatabaseSettings.URL.key() + " lead to the primary.");
        }
        Map<String, String> settings = database
                .list(
                        "select name, setting from pg_settings where setting is not null",
                        row -> Map.entry(row.getString(1), row.getString(2)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        check(settings, allowUnsafe, warnings);
    }

    static void check(Map<String, String> settings, boolean allowUnsafe, Consumer<String> warnings) {
        List<String> unmet = REQUIREMENTS.stream()
                .filter(one -> !one.isMet().test(settings.getOrDefault(one.setting(), "")))
                .map(one -> "The database has " + one.setting() + " = " + settings.get(one.setting()) + ", "
                        + one.advice() + ".")
                .toList();
        if (!unmet.isEmpty() && !allowUnsafe) {
            throw new IllegalStateException(String.join(" ", unmet) + " To start at your own risk, set "
                    + DatabaseSettings.ALLOW_UNSAFE.key() + "=true.");
        }
        unmet.forEach(warnings);
    }
}
