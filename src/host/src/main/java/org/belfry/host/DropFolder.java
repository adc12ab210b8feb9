package org.belfry.host;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/**
 * Keeps the archives of a directory deployed. One that is added or changed is deployed once it has stopped changing, and
 * one that is deleted is undeployed. The outcome is printed, and left in a file beside the archive.
 */
final class DropFolder {
    private static final System.Logger LOG = System.getLogger(DropFolder.class.getName());
    private static final long PERIOD_MILLIS = 1000;
    private static final String DEPLOYED = "_deployed";
    private static final String FAILED = "_deployFailed";

    private record Version(FileTime modified, long size) {}

    private final Path directory;
    private final Deployer deployer;
    private final Map<Path, Version> tried = new TreeMap<>();
    private final Set<Path> deployed = new HashSet<>();
    private Map<Path, Version> lastSeen = Map.of();

    DropFolder(Path directory, Deployer deployer) {
        this.directory = directory;
        this.deployer = deployer;
    }

    /** Deploys what is there now, and goes on in the background. A bad archive does not keep the server down. */
    void watch() throws IOException {
        lastSeen = archives();
        catchUp();
        Background.repeat("belfry-deploy", PERIOD_MILLIS, TimeUnit.MILLISECONDS, this::catchUp);
    }

    private void catchUp() throws IOException {
        Map<Path, Version> before = lastSeen;
        lastSeen = archives();
        for (Path archive : List.copyOf(tried.keySet())) {
            if (!lastSeen.containsKey(archive)) {
                withdraw(archive);
            }
        }
        for (Map.Entry<Path, Version> archive : lastSeen.entrySet()) {
            Version version = archive.getValue();
            if (version.equals(before.get(archive.getKey())) && !version.equals(tried.put(archive.getKey(), version))) {
                deploy(archive.getKey());
            }
        }
    }

    private void deploy(Path archive) throws IOException {
        clearOutcome(archive);
        try {
            deployer.deploy(archive);
            deployed.add(archive);
            announce(archive, DEPLOYED, "Deployed " + archive.getFileName());
        } catch (StepFailed e) {
            announce(archive, FAILED, String.valueOf(e.getMessage()));
        }
    }

    private void withdraw(Path archive) throws IOException {
        tried.remove(archive);
        try {
            if (deployed.remove(archive)) {
                deployer.undeploy(archive);
                System.out.println("Undeployed " + archive.getFileName());
            }
        } finally {
            clearOutcome(archive);
        }
    }

    private static void announce(Path archive, String outcome, String message) throws IOException {
        LOG.log(Level.INFO, message);
        System.out.println(message);
        Files.writeString(Path.of(archive + outcome), message + "\n");
    }

    private static void clearOutcome(Path archive) throws IOException {
        Files.deleteIfExists(Path.of(archive + DEPLOYED));
        Files.deleteIfExists(Path.of(archive + FAILED));
    }

    private Map<Path, Version> archives() throws IOException {
        Map<Path, Version> archives = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "[!.]*.{war,jar,rar,ear}")) {
            for (Path file : files) {
                if (Files.isRegularFile(file)) {
                    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                    archives.put(file, new Version(attributes.lastModifiedTime(), attributes.size()));
                }
            }
        }
        return archives;
    }
}
