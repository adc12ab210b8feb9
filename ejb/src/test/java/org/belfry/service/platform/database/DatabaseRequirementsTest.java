package org.belfry.service.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseRequirementsTest {
    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "fsync, off",
        "full_page_writes, off",
        "synchronous_commit, off",
        "server_encoding, LATIN1",
        "default_transaction_isolation, repeatable read",
        "session_replication_role, replica"
    })
    void anUnsafeSettingIsRefusedOrIfAllowedWarnedOf(String name, String value) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "fsync", "on",
                "full_page_writes", "on",
                "synchronous_commit", "local",
                "server_encoding", "UTF8",
                "default_transaction_isolation", "read committed",
                "session_replication_role", "origin"));
        DatabaseRequirements.check(settings, false, warnings::add);
        settings.put(name, value);

        assertThatThrownBy(() -> DatabaseRequirements.check(settings, false, warnings::add))
                .hasMessageContainingAll(name + " = " + value, "belfry.db.allow-unsafe");
        DatabaseRequirements.check(settings, true, warnings::add);
        assertThat(warnings).singleElement().asString().contains(name + " = " + value);
    }

    @Test
    void aReadOnlyDatabaseIsAlwaysRefused() {
        LocalDatabase database = new LocalDatabase();
        assertThatThrownBy(() -> database.transact(() -> {
                    database.update("set transaction read only");
                    DatabaseRequirements.check(database, true, warnings::add);
                }))
                .hasMessageContaining("read-only");
    }
}
