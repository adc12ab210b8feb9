package org.belfry.host;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Deploys archives, each under the name of its file less the extension. */
final class Deployer {
    private static final List<String> OWN_NAMES = List.of("belfry", "belfry-rar");

    private final Payara payara;

    Deployer(Payara payara) {
        this.payara = payara;
    }

    /** Deploys, or replaces the user's application of that name. */
    void deploy(Path archive, String... options) {
        if (archive.toString().endsWith(".ear")) {
            throw new StepFailed(
                    "Could not deploy " + archive.getFileName() + ": Payara Micro takes a .war, .jar or .rar file");
        }
        String name = name(archive);
        String[] arguments = Stream.of(
                        Stream.of("--name=" + name, "--force=" + !OWN_NAMES.contains(name)),
                        Stream.of(options),
                        Stream.of(archive.toString()))
                .flatMap(part -> part)
                .toArray(String[]::new);
        try (LoggedFailure logged = LoggedFailure.watch()) {
            payara.attempt("deploy", arguments).ifPresent(reported -> {
                String reason = logged.explanation().orElse(reported);
                throw new StepFailed("Could not deploy " + archive.getFileName() + ": " + reason);
            });
        }
    }

    void undeploy(Path archive) {
        payara.run("undeploy", name(archive));
    }

    private static String name(Path archive) {
        return archive.getFileName().toString().replaceFirst("\\.[^.]*$", "").replaceAll("[^\\w.-]", "_");
    }
}
