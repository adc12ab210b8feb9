package org.belfry.cli.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.belfry.cli.config.Configuration.Given;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.DataOption;
import org.belfry.cli.home.Failure;
import org.belfry.settings.BrokerSettings;
import org.belfry.settings.ServerSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that say where settings come from. The precedence is options, environment, profile, file. */
public final class SettingSources {
    @Mixin
    private DataOption data;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            defaultValue = "${env:BELFRY_CONFIG}",
            description = "A properties file of settings. Default: BELFRY_CONFIG, else DIR/belfry.properties.")
    private @Nullable Path file;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            defaultValue = "${env:BELFRY_PROFILE:-}",
            description = "Also use the file's keys that begin with %%NAME. Default: BELFRY_PROFILE.")
    private String profile = "";

    @Option(
            names = "--port",
            paramLabel = "N",
            scope = ScopeType.INHERIT,
            description = "The HTTP port. Default: 8080.")
    private @Nullable String port;

    @Option(
            names = "--broker-port",
            paramLabel = "N",
            scope = ScopeType.INHERIT,
            description = "The embedded broker's port. Default: 61616.")
    private @Nullable String brokerPort;

    public DataDirectory data() {
        return data.directory();
    }

    String profile() {
        return profile;
    }

    /** Reads and checks every source, and writes nothing. */
    public Configuration load(Map<String, String> environment, Consumer<String> warnings) throws IOException {
        if (!profile.matches("[\\w-]*")) {
            throw new Failure("The profile '" + profile + "' is not a name of letters, digits, _ and -");
        }
        SettingsFile settings = settingsFile(warnings);
        if (!profile.isEmpty() && !settings.profiles().containsKey(profile)) {
            warnings.accept("No setting belongs to the profile " + profile + ".");
        }
        List<Given> values = new ArrayList<>(settings.under(profile));
        values.addAll(Environment.read(environment));
        if (port != null) {
            values.add(new Given(ServerSettings.PORT, port, "option --port"));
        }
        if (brokerPort != null) {
            values.add(new Given(BrokerSettings.PORT, brokerPort, "option --broker-port"));
        }
        values.forEach(value -> SettingWarnings.inValue(value, warnings));
        return new Configuration(values);
    }

    private SettingsFile settingsFile(Consumer<String> warnings) throws IOException {
        if (file != null && !file.toString().isEmpty()) {
            return SettingsFile.read(file, warnings);
        }
        Path usual = data().settingsFile();
        return Files.exists(usual) ? SettingsFile.read(usual, warnings) : SettingsFile.NONE;
    }
}
