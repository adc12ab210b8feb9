package org.belfry.acceptance.operating;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Server;

/** A server that runs from the unpacked archive. */
final class Installed extends Server {
    private final Child launcher;

    /** Starts it, and waits until it is ready. */
    Installed(Unpacked belfry, Path data, Map<String, String> environment, Object... options) {
        super(data);
        ProcessBuilder command =
                Child.command(Stream.concat(Stream.of(belfry.launcher(), "serve", "--data", data), Stream.of(options))
                        .toArray());
        command.environment().putAll(environment);
        launcher = new Child(
                command.directory(data.getParent().toFile()),
                Checkout.scratch("installed").resolve("launcher.out"));
        launcher.start().awaitOutput("Belfry is ready at");
    }

    Child launcher() {
        return launcher;
    }

    String file(String name) throws IOException {
        return Files.readString(directory().resolve(name)).strip();
    }
}
