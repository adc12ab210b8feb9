package org.belfry.cli.admin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.remote.TimeArgument;
import org.belfry.cli.terminal.Column;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Subscriptions and their deliveries. */
@Command(
        name = "subscriptions",
        description = "Lists and changes subscriptions, and shows what became of their deliveries.",
        footer = {
            "  belfry subscriptions put billing --group orders --listener-port",
            "  belfry subscriptions put chat --group critical --webhook https://chat.example/hook",
            "  belfry subscriptions put chat --file chat.json",
            "  belfry subscriptions deliveries chat --state dead",
            "  belfry subscriptions replay billing --from 2h"
        })
public final class SubscriptionsCommand extends ClientCommand {
    private static final List<Column> COLUMNS = List.of(
            Column.of("NAME", "/name"),
            Column.of("GROUP", "/group"),
            Column.of("TARGET", "/target/type"),
            Column.of("ENABLED", "/enabled"),
            Column.prose("SELECTOR", "/selector"));

    private static final List<Column> DELIVERY_COLUMNS = List.of(
            Column.time("CREATED", "/createdAt"),
            Column.of("TYPE", "/type"),
            Column.of("EVENT", "/globalInstanceId"),
            Column.of("STATE", "/state"),
            new Column(
                    "ATTEMPTS",
                    delivery -> String.valueOf(delivery.path("attempts").size())),
            new Column(
                    "LAST ERROR",
                    delivery -> Text.of(last(delivery.path("attempts")).path("error"))));

    @Override
    public Integer call() {
        list();
        return 0;
    }

    @Command(description = "Lists the subscriptions. This is the default.")
    void list() {
        output().list(
                        all(at("subscriptions")),
                        COLUMNS,
                        "There are no subscriptions. 'belfry subscriptions put' makes one.");
    }

    @Command(description = "Prints a subscription, with its secrets masked.")
    void show(@Parameters(paramLabel = "NAME") String name) {
        output().details(at("subscriptions", name).get());
    }

    @Command(description = "Creates or replaces a subscription.")
    void put(@Parameters(paramLabel = "NAME") String name, @Mixin SubscriptionOptions options) {
        output().result(at("subscriptions", name).body(options.document()).put(), "Saved the subscription " + name);
    }

    @Command(description = "Deletes a subscription, with whatever waits for it.")
    void delete(@Parameters(paramLabel = "NAME") String name) {
        at("subscriptions", name).delete();
        output().say("Deleted the subscription " + name);
    }

    @Command(description = "Lets a subscription deliver again, from where it stopped.")
    void enable(@Parameters(paramLabel = "NAME") String name) {
        output().result(setEnabled(name, true), "Enabled the subscription " + name);
    }

    @Command(description = "Makes a subscription's notifications wait.")
    void disable(@Parameters(paramLabel = "NAME") String name) {
        output().result(setEnabled(name, false), "Disabled the subscription " + name);
    }

    @Command(description = "Lists a subscription's deliveries, oldest first.")
    void deliveries(
            @Parameters(paramLabel = "NAME") String name,
            @Option(names = "--state", paramLabel = "STATE", description = "pending, delivered or dead.") @Nullable
                    String state) {
        Stream<JsonNode> deliveries =
                all(at("subscriptions", name, "deliveries").with("state", state));
        output().list(deliveries, DELIVERY_COLUMNS, "There are no such deliveries.");
    }

    @Command(description = "Sends a sample notification now. Exits with 3 if it is not delivered.")
    int test(@Parameters(paramLabel = "NAME") String name) {
        JsonNode attempt = at("subscriptions", name, "test").body(Json.object()).post();
        output().details(attempt);
        return attempt.path("delivered").asBoolean() ? 0 : CHECK_FAILED;
    }

    @Command(description = "Tries the dead letters again.")
    void retry(@Parameters(paramLabel = "NAME") String name) {
        JsonNode reply = at("subscriptions", name, "retry").body(Json.object()).post();
        output().result(reply, "Retrying " + Text.count(reply.path("retried").asLong(), "dead letter"));
    }

    @Command(description = "Sends the notifications since a time again.")
    void replay(
            @Parameters(paramLabel = "NAME") String name,
            @Option(
                            names = "--from",
                            paramLabel = "TIME",
                            required = true,
                            converter = TimeArgument.Past.class,
                            description = TimeArgument.PAST)
                    Instant from) {
        JsonNode reply = at("subscriptions", name, "replay")
                .body(Json.object().put("from", from.toString()))
                .post();
        output().result(reply, "Replaying " + name + " from " + from);
    }

    /** When a masked secret is sent back, the server keeps the stored one. */
    private JsonNode setEnabled(String name, boolean enabled) {
        ObjectNode subscription = (ObjectNode) at("subscriptions", name).get();
        subscription.put("enabled", enabled).remove("disabledReason");
        return at("subscriptions", name).body(subscription).put();
    }

    private static JsonNode last(JsonNode array) {
        return array.path(array.size() - 1);
    }
}
