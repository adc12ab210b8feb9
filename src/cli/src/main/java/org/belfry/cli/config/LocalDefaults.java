package org.belfry.cli.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.belfry.cli.config.Configuration.Given;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.PrivateFiles;
import org.belfry.settings.BrokerSettings;
import org.belfry.settings.DeliverySettings;
import org.belfry.settings.SecuritySettings;
import org.belfry.settings.Setting;

/** The settings that a data directory supplies where the user gave none: its directories and its secrets. */
public final class LocalDefaults {
    private static final int SECRET_BYTES = 32;

    private record Secret(Setting<?> setting, Path file, Function<byte[], String> spelling) {}

    private LocalDefaults() {}

    /** Makes the secrets that are needed and missing. In a directory that was used before, it never does so silently. */
    public static void create(Configuration configuration, DataDirectory data, Consumer<String> warnings)
            throws IOException {
        boolean used = Files.exists(data.versionFile());
        List<Secret> missing = new ArrayList<>();
        for (Secret secret : secrets(configuration, data)) {
            if (DataDirectory.read(secret.file()).isEmpty()) {
                missing.add(secret);
            }
        }
        if (used
                && !configuration.get(DeliverySettings.KEY_LOST)
                && missing.stream().anyMatch(secret -> secret.setting().equals(DeliverySettings.SECRET_KEY))) {
            throw new Failure(data.secretKeyFile() + " is missing, and stored secrets cannot be read without it. Put it"
                    + " back, or set " + DeliverySettings.SECRET_KEY.key() + ". If it is lost, start once with "
                    + DeliverySettings.KEY_LOST.key() + "=true.");
        }
        for (Secret secret : missing) {
            if (used) {
                warnings.accept(secret.file() + " was missing, so a new one was made.");
            }
            PrivateFiles.keepRandom(secret.file(), SECRET_BYTES, secret.spelling());
        }
    }

    /** The configuration with the directory's values as defaults. */
    public static Configuration apply(Configuration configuration, DataDirectory data) throws IOException {
        List<Given> values = new ArrayList<>();
        values.add(new Given(DeliverySettings.AUDIT_LOG_DIR, data.auditLogs().toString(), "data directory"));
        values.add(new Given(BrokerSettings.DIR, data.broker().toString(), "data directory"));
        for (Secret secret : secrets(configuration, data)) {
            DataDirectory.read(secret.file())
                    .ifPresent(text -> values.add(
                            new Given(secret.setting(), text, secret.file().toString())));
        }
        return configuration.over(values);
    }

    private static List<Secret> secrets(Configuration configuration, DataDirectory data) {
        Function<byte[], String> hex = HexFormat.of()::formatHex;
        List<Secret> secrets = new ArrayList<>();
        secrets.add(new Secret(SecuritySettings.ADMIN_TOKEN, data.adminTokenFile(), hex.andThen("belfry_"::concat)));
        secrets.add(new Secret(DeliverySettings.SECRET_KEY, data.secretKeyFile(), Base64.getEncoder()::encodeToString));
        if (configuration.given(BrokerSettings.URL).isEmpty()) {
            secrets.add(new Secret(BrokerSettings.PASSWORD, data.brokerPasswordFile(), hex));
        }
        secrets.removeIf(secret -> configuration.given(secret.setting()).isPresent());
        return secrets;
    }
}
