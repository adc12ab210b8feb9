package org.belfry.cli.home;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Decides, without writing anything, whether this Belfry can use stored data. */
public final class Versions {
    /** The major version of the embedded PostgreSQL, whose files no other major version can open. */
    public static final String POSTGRESQL = "17";

    private Versions() {}

    /** Refuses a directory that a newer Belfry or another PostgreSQL wrote; the message calls it {@code subject}. */
    public static void requireUsable(DataDirectory data, String subject) throws IOException {
        if (Files.exists(data.restoreDraft())) {
            throw new Failure(subject + " holds a restore that has not finished. Empty it and restore again.");
        }
        Optional<String> stored = DataDirectory.read(data.versionFile());
        if (stored.isPresent() && isNewer(stored.get(), data.versionFile())) {
            throw new Failure(subject + " is from Belfry " + stored.get() + ", and this is " + Installation.version()
                    + ". Use that version or a later one. Nothing was changed.");
        }
        String postgresql =
                DataDirectory.read(data.database().resolve("PG_VERSION")).orElse(POSTGRESQL);
        if (!postgresql.equals(POSTGRESQL)) {
            throw new Failure(subject + " holds a database of PostgreSQL " + postgresql + ", and this Belfry runs "
                    + POSTGRESQL + ". Nothing was changed.");
        }
        if (Files.notExists(data.nodeFile()) && Files.exists(data.serverRoot())) {
            throw new Failure(subject + " is not Belfry's, and has a "
                    + data.serverRoot().getFileName() + " that Belfry would replace. Nothing was changed.");
        }
    }

    /** Marks the directory as this version's, so that older versions refuse it. */
    public static void stamp(DataDirectory data) throws IOException {
        PrivateFiles.write(data.versionFile(), Installation.version());
    }

    private static boolean isNewer(String version, Path file) {
        if (!version.matches("\\d{1,9}\\.\\d{1,9}\\.\\d{1,9}(-.*)?")) {
            throw new Failure(file + " does not hold a version of Belfry. Nothing was changed.");
        }
        return Arrays.compare(numbers(version), numbers(Installation.version())) > 0;
    }

    private static int[] numbers(String version) {
        return Arrays.stream(version.split("[.-]"))
                .limit(3)
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
