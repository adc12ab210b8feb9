package org.belfry.cli.database;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.belfry.cli.home.Failure;
import org.belfry.cli.process.ChildProcesses;

/**
 * Who PostgreSQL runs as. It refuses to run as root, so for root a command prefix changes its user id.
 *
 * @param owner the user id that its files must have
 */
record PostgresAccount(List<String> prefix, int owner) {
    private static final int NOBODY = 65534;

    /** Runs unprivileged under another user id in a user namespace. Its files stay root's. */
    private static final PostgresAccount USER_NAMESPACE = new PostgresAccount(List.of("unshare", "--user"), 0);

    /** For containers that forbid user namespaces. It keeps the one privilege that lets it into root's directories. */
    private static final PostgresAccount UNPRIVILEGED = new PostgresAccount(
            List.of(
                    "setpriv",
                    "--reuid=" + NOBODY,
                    "--regid=" + NOBODY,
                    "--clear-groups",
                    "--securebits=+no_setuid_fixup",
                    "--inh-caps=+dac_override",
                    "--ambient-caps=+dac_override"),
            NOBODY);

    /** Takes a file that this process made, since the JDK reports a user who is not in /etc/passwd as root. */
    static PostgresAccount find(Path ownFile) throws IOException {
        int user = (int) Files.getAttribute(ownFile, "unix:uid");
        if (user != 0) {
            return new PostgresAccount(List.of(), user);
        }
        for (PostgresAccount account : List.of(USER_NAMESPACE, UNPRIVILEGED)) {
            if (account.works()) {
                return account;
            }
        }
        throw new Failure("PostgreSQL does not run as root, and neither unshare nor setpriv works here."
                + " Run Belfry as an ordinary user, or set belfry.db.url.");
    }

    List<String> command(List<String> command) {
        return Stream.concat(prefix.stream(), command.stream()).toList();
    }

    /** Changes a directory's owner, if it was written under the other of root's two accounts. */
    void own(Path directory) throws IOException {
        int present = (int) Files.getAttribute(directory, "unix:uid");
        if (!prefix.isEmpty() && present != owner && (present == 0 || present == NOBODY)) {
            try (Stream<Path> tree = Files.walk(directory)) {
                for (Path path : tree.toList()) {
                    Files.setAttribute(path, "unix:uid", owner, LinkOption.NOFOLLOW_LINKS);
                }
            }
        } else if (present != owner) {
            throw new Failure(directory + " belongs to " + Files.getOwner(directory) + ". Run Belfry as that user.");
        }
    }

    private boolean works() throws IOException {
        return ChildProcesses.isInstalled(prefix.get(0))
                && new ProcessBuilder(command(List.of("true")))
                                .redirectError(Redirect.DISCARD)
                                .start()
                                .onExit()
                                .join()
                                .exitValue()
                        == 0;
    }
}
