package org.belfry.cli.admin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.belfry.cli.remote.Inputs;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** A subscription on the command line. Secrets have no option, since other users can see a process's arguments. */
final class SubscriptionOptions {
    @Option(names = "--group", paramLabel = "NAME", description = "Default: all.")
    private @Nullable String group;

    @Option(names = "--selector", paramLabel = "SELECTOR", description = "Narrows the group.")
    private @Nullable String selector;

    @Option(names = "--backfill", description = "Also sends a CREATE for each event that is a member already.")
    private boolean backfill;

    @Option(names = "--partitions", paramLabel = "N", description = "Lets up to N consumers share a listener port.")
    private @Nullable Integer partitions;

    @ArgGroup(multiplicity = "1", heading = "One of:%n")
    private Target target = new Target();

    static final class Target {
        @Option(names = "--listener-port", description = "Delivers to a listener port with the subscription's name.")
        private boolean listenerPort;

        @Option(names = "--webhook", paramLabel = "URL", description = "Posts to a URL.")
        private @Nullable String webhook;

        @Option(names = "--shell", paramLabel = "SCRIPT", description = "Runs a script of the server's hook directory.")
        private @Nullable String shell;

        @Option(
                names = "--log",
                paramLabel = "NAME",
                description = "Appends to a file in the server's audit directory.")
        private @Nullable String log;

        @Option(
                names = "--file",
                paramLabel = "FILE",
                description = "The subscription as the REST API's JSON, for secrets and all else; - is standard input.")
        private @Nullable Path file;

        private ObjectNode document() {
            if (file != null) {
                return Inputs.object(file);
            }
            ObjectNode document = Json.object();
            ObjectNode target = document.putObject("target");
            if (listenerPort) {
                target.put("type", "listener-port");
            } else if (webhook != null) {
                target.put("type", "webhook").put("url", webhook);
            } else if (shell != null) {
                target.put("type", "shell").put("script", shell);
            } else {
                target.put("type", "log").put("file", log);
            }
            return document;
        }
    }

    /** The options win over the file. */
    ObjectNode document() {
        ObjectNode document = target.document();
        if (group != null) {
            document.put("group", group);
        }
        if (selector != null) {
            document.put("selector", selector);
        }
        if (partitions != null && document.get("target") instanceof ObjectNode fields) {
            fields.put("partitions", partitions);
        }
        return backfill ? document.put("backfill", true) : document;
    }
}
