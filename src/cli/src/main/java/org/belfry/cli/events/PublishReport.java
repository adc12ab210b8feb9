package org.belfry.cli.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.belfry.cli.terminal.Output;
import org.belfry.cli.terminal.ProgressBar;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.event.Json;

/** What {@code publish} shows: a person gets a bar and a total, and a script a receipt for each batch. */
final class PublishReport {
    private final Output output;
    private final ProgressBar bar;
    private final long size;
    private final List<String> pendingWarnings = new ArrayList<>();
    private long bytes;
    private long events;
    private String firstId = "";

    PublishReport(Output output, ProgressBar bar, long size) {
        this.output = output;
        this.bar = bar;
        this.size = size;
    }

    void read(long more) {
        bytes += more;
    }

    void warn(String warning) {
        if (output.isJson()) {
            pendingWarnings.add(warning);
        } else {
            bar.clear();
            output.remark("Warning: " + warning);
        }
    }

    void published(List<String> ids, List<String> warnings) {
        firstId = events == 0 ? ids.get(0) : firstId;
        events += ids.size();
        warnings.forEach(this::warn);
        receipt(ids);
        bar.show(bytes, size, Text.count(events, "event"));
    }

    void finish() {
        bar.clear();
        if (events == 0 || !pendingWarnings.isEmpty()) {
            receipt(List.of());
        }
        output.say("Published " + Text.count(events, "event") + (events == 1 ? ": " + firstId : ""));
    }

    private void receipt(List<String> ids) {
        if (output.isJson()) {
            ObjectNode receipt = Json.object();
            ids.forEach(receipt.putArray("ids")::add);
            pendingWarnings.forEach(receipt.putArray("warnings")::add);
            pendingWarnings.clear();
            bar.clear();
            output.result(receipt);
        }
    }
}
