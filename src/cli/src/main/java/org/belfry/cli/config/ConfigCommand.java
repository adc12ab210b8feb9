package org.belfry.cli.config;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.belfry.cli.config.Configuration.Given;
import org.belfry.settings.Setting;
import org.belfry.settings.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Shows what {@code belfry serve} would use, given the same options and environment. */
@Command(
        name = "config",
        description = "Checks the settings, and prints each value and where it comes from. Secrets are masked.",
        subcommands = GenerateCommand.class)
public final class ConfigCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SettingSources sources;

    SettingSources sources() {
        return sources;
    }

    @Override
    public Integer call() throws IOException {
        CommandLine command = spec.commandLine();
        Configuration configuration = LocalDefaults.apply(
                sources.load(System.getenv(), warning -> command.getErr().println("Warning: " + warning)),
                sources.data());
        for (Setting<?> setting : Settings.all()) {
            Optional<Given> given = configuration.given(setting);
            Optional<String> fallback = Optional.ofNullable(setting.fallback());
            String value = given.map(Given::toString).or(() -> fallback).orElse("");
            String origin = given.map(Given::origin).orElse(fallback.isPresent() ? "default" : "not set");
            command.getOut().printf("%-60s # %s%n", setting.key() + "=" + SettingsFile.escape(value), origin);
        }
        return 0;
    }
}
