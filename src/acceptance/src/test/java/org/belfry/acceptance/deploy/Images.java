package org.belfry.acceptance.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Programs;
import org.belfry.acceptance.harness.Unchecked;

/** Builds Belfry's image, and stand-ins for the public images, so that the tests pull nothing. */
final class Images {
    /** Debian with the tests' JDK, in the place of eclipse-temurin. */
    static final String BASE = "localhost/base";

    private static final String JAVA_HOME = "/opt/java/openjdk";

    private Images() {}

    /** Takes the unpacked distribution archive. */
    static void build(Podman podman, Path home) throws IOException {
        podman.run(
                "import",
                "--change=ENV JAVA_HOME=" + JAVA_HOME,
                "--change=ENV PATH=" + JAVA_HOME + "/bin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin",
                baseFiles(),
                BASE);
        build(podman, "belfry", home.resolve("deploy/container/Containerfile"), home);

        Path standIns =
                Path.of(Unchecked.get(() -> Images.class.getResource("images").toURI()));
        for (String line : Files.readAllLines(home.resolve("deploy/container/compose.yaml"))) {
            String image = line.strip().replace("image: ", "");
            for (String product : List.of("postgres", "artemis")) {
                if (line.matches(" *image: .*" + product + ":.*")) {
                    build(podman, image, standIns.resolve(product + ".Containerfile"), standIns);
                }
            }
        }
    }

    private static void build(Podman podman, String name, Path file, Path context) {
        podman.run(
                "build",
                "--format=docker",
                "--layers=false",
                "--pull-never",
                "--network=host",
                "--ulimit=nofile=4096:4096",
                "--ulimit=nproc=4096:4096",
                "--build-arg=BASE=" + BASE,
                "--tag=" + name,
                "--file=" + file,
                context);
    }

    /** Downloads Debian's packages the first time. The result stays in target/. */
    static Path baseFiles() throws IOException {
        Path tar = Path.of("target/container-base-" + Runtime.version().feature() + ".tar")
                .toAbsolutePath();
        if (!Files.exists(tar)) {
            Path debootstrap = Programs.require("debootstrap", "debootstrap");
            Path work = Checkout.scratch("container-base");
            Path root = work.resolve("root");
            Path draft = work.resolve("draft.tar");
            Child.run(Child.command("unshare", "-m", debootstrap, "--variant=minbase", "bookworm", root));
            Child.run(Child.command(
                    "tar",
                    "-cf",
                    draft,
                    "-C",
                    root,
                    "--exclude=./dev/*",
                    "--exclude=./var/cache/apt",
                    "--exclude=./var/lib/apt",
                    "."));
            Child.run(Child.command(
                    "tar",
                    "-rhf",
                    draft,
                    "-C",
                    System.getProperty("java.home"),
                    "--hard-dereference",
                    "--ignore-failed-read",
                    "--exclude=jmods",
                    "--exclude=src.zip",
                    "--transform=s,^\\.,." + JAVA_HOME + ",",
                    "."));
            Files.move(draft, tar);
            Checkout.deleteTree(work);
        }
        return tar;
    }
}
