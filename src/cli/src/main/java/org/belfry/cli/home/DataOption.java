package org.belfry.cli.home;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code --data} option, for a command to mix in. */
public final class DataOption {
    private static final Path DEFAULT = Path.of("data");

    @Option(
            names = "--data",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            defaultValue = "${env:BELFRY_DATA:-data}",
            description = "The data directory. Default: BELFRY_DATA, else ./data.")
    private Path path = DEFAULT;

    /** An empty value, as from a variable that is set to nothing, means the default and not the working directory. */
    public DataDirectory directory() {
        Path chosen = path.toString().isEmpty() ? DEFAULT : path;
        return new DataDirectory(chosen.toAbsolutePath().normalize());
    }
}
