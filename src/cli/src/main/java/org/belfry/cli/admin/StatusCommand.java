package org.belfry.cli.admin;

import com.fasterxml.jackson.databind.JsonNode;
import org.belfry.cli.admin.StatusReport.Length;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints the server's health, monitors and backlogs. */
@Command(
        name = "status",
        description = {
            "Prints health, monitors and how each subscription stands, with problems first.",
            "Exits with 3 if the health is 'fail'."
        },
        footer = {"  belfry status", "  belfry status --json | jq '.subscriptions[] | select(.dead > 0)'"})
public final class StatusCommand extends ClientCommand {
    @Option(names = "--all", description = "Prints every monitor and subscription, however many they are.")
    private boolean all;

    @Override
    public Integer call() {
        JsonNode status = at("status").get();
        Length usual = Terminal.OUTPUT.isAttached() ? Length.SCREEN : Length.PIPE;
        new StatusReport(status, output(), all ? Length.ALL : usual).print();
        return status.path("health").asText().equals("fail") ? CHECK_FAILED : 0;
    }
}
