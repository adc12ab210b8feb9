package org.belfry.cli.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.belfry.cli.home.Failure;
import org.belfry.cli.remote.Inputs;
import org.belfry.internal.change.NotificationType;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A subscription on the command line. Secrets come from files, since other users can see a process's arguments. */
final class SubscriptionOptions {
    @Option(names = "--group", paramLabel = "NAME", description = "The events to follow. 'all' has every event.")
    private @Nullable String group;

    @Option(names = "--selector", paramLabel = "SELECTOR", description = "Narrows the group.")
    private @Nullable String selector;

    @Option(
            names = "--types",
            paramLabel = "TYPE",
            split = ",",
            description = "Sends only these of CREATE, UPDATE and REMOVE.")
    private @Nullable List<NotificationType> types;

    @Option(
            names = "--changed",
            paramLabel = "PATH",
            description = "Sends an UPDATE only if the value at this path differs. Repeat it for more paths.")
    private @Nullable List<String> changed;

    @Option(names = "--previous", negatable = true, description = "An UPDATE or REMOVE has the event as it was before.")
    private @Nullable Boolean previous;

    @Option(names = "--backfill", description = "Also sends a CREATE for each event that is a member already.")
    private boolean backfill;

    @Option(names = "--partitions", paramLabel = "N", description = "Lets up to N consumers share a listener port.")
    private @Nullable Integer partitions;

    @Option(
            names = "--dead-on",
            paramLabel = "STATUS",
            split = ",",
            description = "Webhook: these HTTP statuses make a dead letter at once.")
    private @Nullable List<Integer> deadOn;

    @Option(
            names = "--secret-url",
            negatable = true,
            description = "Webhook: stores the URL encrypted, and masks it. Default: if it looks like a secret.")
    private @Nullable Boolean secretUrl;

    static final class Target {
        @Option(names = "--listener-port", description = "Delivers to a listener port with the subscription's name.")
        private boolean listenerPort;

        @Option(names = "--webhook", paramLabel = "URL", description = "Posts to a URL.")
        private @Nullable String webhook;

        @Option(
                names = "--webhook-from",
                paramLabel = "FILE",
                description = "Posts to the secret URL in this file; - is standard input.")
        private @Nullable Path webhookFile;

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
                description = "The fields as the REST API's JSON, for secrets and all else; - is standard input.")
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
            } else if (webhookFile != null) {
                String url = new String(Inputs.bytes(webhookFile), UTF_8).strip();
                target.put("type", "webhook").put("url", url).put("secretUrl", true);
            } else if (shell != null) {
                target.put("type", "shell").put("script", shell);
            } else {
                target.put("type", "log").put("file", log);
            }
            return document;
        }
    }

    /** The fields that were named, and no others. The options win over a file. */
    ObjectNode document(@Nullable Target target) {
        ObjectNode document = target == null ? Json.object() : target.document();
        set(document, "group", group);
        set(document, "selector", selector);
        set(document, "types", types);
        set(document, "changed", changed);
        set(document, "previous", previous);
        setInTarget(document, "partitions", partitions);
        setInTarget(document, "deadOn", deadOn);
        setInTarget(document, "secretUrl", secretUrl);
        return backfill ? document.put("backfill", true) : document;
    }

    private static void setInTarget(ObjectNode document, String field, @Nullable Object value) {
        if (value == null) {
            return;
        }
        if (document.hasNonNull("target") && !document.path("target").isObject()) {
            throw new Failure("target must be a JSON object");
        }
        set(document.withObjectProperty("target"), field, value);
    }

    private static void set(ObjectNode object, String field, @Nullable Object value) {
        if (value != null) {
            object.set(field, Json.MAPPER.valueToTree(value));
        }
    }
}
