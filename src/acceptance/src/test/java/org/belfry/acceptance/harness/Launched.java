package org.belfry.acceptance.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Assertions;

/** A server that the tests started with {@code belfry serve}. A start takes many seconds, so tests share where they can. */
public final class Launched extends Server implements AutoCloseable {
    private final Disk disk;
    private final Child launcher;

    /** Prepares a server on free ports in target/run/NAME. */
    public Launched(String name, Map<String, String> settings) {
        this(Disk.ordinary(name), settings);
    }

    public Launched(Disk disk, Map<String, String> settings) {
        super(disk.files());
        this.disk = disk;
        Unchecked.run(() -> {
            Files.createDirectory(hooks());
            Properties all = usualSettings(disk.path().resolve("hooks"));
            all.putAll(settings);
            try (Writer writer = Files.newBufferedWriter(directory().resolve("belfry.properties"))) {
                all.store(writer, null);
            }
        });
        launcher = new Child(
                disk.command(Checkout.LAUNCHER, "serve", "--data", disk.path()),
                disk.path().resolve("launcher.out"));
    }

    /** Starts a server, and waits until it is ready. */
    public static Launched start(String name, Map<String, String> settings) {
        return new Launched(name, settings).launch().awaitReady();
    }

    /** Starts it for the first time or again, without waiting. */
    public Launched launch() {
        launcher.start();
        return this;
    }

    public Launched awaitReady() {
        launcher.awaitOutput("Belfry is ready at");
        return this;
    }

    /** Starts it if it is down, as a service manager would, and waits until it passes its health check. */
    public void revive() {
        if (!launcher.isAlive()) {
            launch();
        }
        awaitReady();
        awaitHealthy();
    }

    public Child launcher() {
        return launcher;
    }

    /** Kills the launcher, the server and its database with SIGKILL. */
    public void kill() {
        launcher.kill();
    }

    /** Kills the embedded database with SIGKILL, and leaves the rest running. */
    public void killDatabase() {
        launcher.handle()
                .children()
                .filter(child -> child.info().command().orElse("").endsWith("/postgres"))
                .findFirst()
                .ifPresentOrElse(Child::kill, () -> Assertions.fail("The launcher has no database"));
    }

    /** Known while it is down, too. */
    @Override
    public URI url() {
        Properties settings = settings();
        String scheme = settings.containsKey("belfry.https.keystore") ? "https" : "http";
        return URI.create(scheme + "://127.0.0.1:" + settings.getProperty("belfry.http.port"));
    }

    @Override
    public void killAndRestart() {
        kill();
        launch().awaitReady();
    }

    /** Stops it as Ctrl-C does. */
    @Override
    public void close() {
        launcher.close();
        disk.keep("logs");
    }

    static Properties usualSettings(Path hooks) throws IOException {
        Properties settings = new Properties();
        try (InputStream usual = Launched.class.getResourceAsStream("server.properties")) {
            settings.load(usual);
        }
        settings.setProperty("belfry.http.port", String.valueOf(Ports.free()));
        settings.setProperty("belfry.broker.port", String.valueOf(Ports.free()));
        settings.setProperty("belfry.shellhook.dir", hooks.toString());
        return settings;
    }
}
