package org.belfry.acceptance.harness;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An Open Liberty on a free loopback port, with the configuration that the manual shows. */
public final class Liberty implements AutoCloseable {
    private final int port = Ports.free();
    private final Path directory;
    private final Child process;

    /** Makes a server in the directory, without starting it. The application must be the manual's {@code shop.war}. */
    public Liberty(Path directory, List<String> settings, Path application) {
        Unchecked.run(() -> configure(directory, settings, application));
        this.directory = directory;
        process = new Child(server("run"), directory.resolve("liberty.out"));
    }

    private ProcessBuilder server(String action, String... options) {
        ProcessBuilder command = Child.command(Checkout.OTHER_SERVERS.resolve("wlp/bin/server"), action, "shop");
        command.command(
                Stream.concat(command.command().stream(), Stream.of(options)).toList());
        command.environment().put("WLP_USER_DIR", directory.toString());
        command.environment().put("JVM_ARGS", Child.SMALL_SERVER);
        return command;
    }

    private void configure(Path directory, List<String> settings, Path application) throws IOException {
        Path server = Files.createDirectories(directory.resolve("servers/shop"));
        Files.copy(Checkout.SERVER_SETUP.resolve("liberty/server.xml"), server.resolve("server.xml"));
        Files.copy(application, Files.createDirectory(server.resolve("apps")).resolve(application.getFileName()));
        List<String> bootstrap = new ArrayList<>(settings);
        bootstrap.add("belfry.home=" + install(directory.resolve("belfry")));
        Files.write(server.resolve("bootstrap.properties"), bootstrap);
        Files.writeString(
                Files.createDirectories(server.resolve("configDropins/overrides"))
                        .resolve("port.xml"),
                "<server><httpEndpoint id='defaultHttpEndpoint' host='127.0.0.1' httpPort='" + port + "'/></server>");
    }

    /** The parts of the distribution archive that the configuration names. */
    private static Path install(Path home) throws IOException {
        Files.createDirectories(home.resolve("full-server"));
        Files.createSymbolicLink(home.resolve("lib"), Checkout.HOME.resolve("lib"));
        Files.createSymbolicLink(home.resolve("full-server/belfry-rar.rar"), Checkout.RAR);
        Files.createSymbolicLink(home.resolve("full-server/liberty"), Checkout.SERVER_SETUP.resolve("liberty"));
        return home;
    }

    public Liberty start() {
        process.start().awaitOutput("CWWKF0011I");
        return this;
    }

    public URI url() {
        return URI.create("http://127.0.0.1:" + port);
    }

    /** Without {@code --force}, Liberty waits 45 s for the adapter's threads before it tells the adapter to stop. */
    @Override
    public void close() {
        if (process.isAlive()) {
            Child.run(server("stop", "--force"));
        }
        process.close();
    }
}
