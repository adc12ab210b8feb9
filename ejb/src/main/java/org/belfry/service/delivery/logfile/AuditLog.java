package org.belfry.service.delivery.logfile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.belfry.internal.event.Json;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.DeliveryPolicy;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.TargetFields;

/** Writes one subscription's notifications as lines of JSON, in which no value can start another line. */
final class AuditLog implements Sender {
    private final LogDirectory directory;
    private final String owner;
    private final String subscription;
    private final String file;
    private final boolean verbose;

    AuditLog(TargetFields target, LogDirectory directory, String owner, String subscription) {
        this.directory = directory;
        this.owner = owner;
        this.subscription = subscription;
        file = target.required("file");
        if (!file.matches("\\w[\\w.-]{0,99}") || file.matches(".*\\.\\d+")) {
            throw target.invalid(
                    "file",
                    "must be a plain name within belfry.auditlog.dir, of letters, digits, dot, dash and underscore,"
                            + " that does not end in a dot and a number as rotated files do");
        }
        verbose = target.flag("verbose");
        DeliveryPolicy.check(target);
        target.refuseOthers();
    }

    @Override
    public AttemptOutcome send(ParsedNotification parsed, LeaseCheck lease) {
        try {
            directory.append(file, line(parsed), lease);
            return AttemptOutcome.of(Verdict.DELIVERED, null);
        } catch (IOException e) {
            return AttemptOutcome.failed("The audit log cannot be written: " + e);
        }
    }

    @Override
    public ObjectNode preview(ParsedNotification parsed) {
        return Json.MAPPER.createObjectNode().put("file", file).put("body", line(parsed));
    }

    @Override
    public void flush() throws IOException {
        directory.sync(file);
    }

    private String line(ParsedNotification parsed) {
        ObjectNode notification = parsed.notification();
        JsonNode event = notification.get("event");
        JsonNode latest = event != null ? event : parsed.previous();
        ObjectNode line = Json.MAPPER.createObjectNode();
        line.set("time", notification.get("time"));
        line.put("owner", owner).put("subscription", subscription);
        for (String field : List.of("id", "type", "group", "globalInstanceId", "revision", "order")) {
            line.set(field, notification.get(field));
        }
        for (String field : List.of("extensionName", "severity")) {
            if (latest != null && latest.has(field)) {
                line.set(field, latest.get(field));
            }
        }
        if (parsed.requestId() != null) {
            line.put("requestId", parsed.requestId());
        }
        if (notification.has("previous")) {
            line.set("previous", parsed.previous());
        }
        if (verbose) {
            line.set("old", parsed.previous());
            line.set("new", event);
        }
        // JSON allows these three raw, but some readers end a line at them.
        return Json.write(line)
                .replace("\u0085", "\\u0085")
                .replace("\u2028", "\\u2028")
                .replace("\u2029", "\\u2029");
    }
}
