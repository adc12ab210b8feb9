package org.belfry.cli.admin;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.belfry.cli.compare.Difference;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.remote.TimeArgument;
import org.belfry.cli.remote.TimeRange;
import org.belfry.cli.terminal.Column;
import org.belfry.cli.terminal.Confirmation;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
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
            "  belfry subscriptions patch chat --types CREATE --unset selector",
            "  belfry subscriptions deliveries chat --state dead --since 1h",
            "  belfry subscriptions retry chat ID",
            "  belfry subscriptions replay billing --from 2h"
        })
public final class SubscriptionsCommand extends ClientCommand {
    private static final String DELIVERY_ID = "A delivery's id, as 'deliveries' lists it.";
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
            Column.of("ID", "/id"),
            Column.lastError());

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

    @Command(
            description = {
                "Creates or replaces a subscription. What is not named goes back to its default, and the group to 'all'.",
                "On a terminal it asks before it makes a subscription send more."
            })
    void put(
            @Parameters(paramLabel = "NAME") String name,
            @Mixin SubscriptionOptions options,
            @ArgGroup(multiplicity = "1", heading = "One of:%n") SubscriptionOptions.Target target,
            @Mixin Confirmation confirmation) {
        ObjectNode wanted = options.document(target);
        Optional<Replacement> replacement =
                find(at("subscriptions", name)).map(stored -> new Replacement(stored, wanted));
        if (confirmation.isNeeded()) {
            replacement.ifPresent(planned -> confirm(name, planned, confirmation));
        }
        output().result(at("subscriptions", name).body(wanted).put(), "Saved the subscription " + name);
        replacement.ifPresent(done -> reportDropped("Dropped: ", done));
    }

    @Command(description = "Changes only what is named. All else stays, secrets included.")
    void patch(
            @Parameters(paramLabel = "NAME") String name,
            @Mixin SubscriptionOptions options,
            @ArgGroup(heading = "At most one of:%n") SubscriptionOptions.@Nullable Target target,
            @Option(
                            names = "--unset",
                            paramLabel = "FIELD",
                            split = ",",
                            description = "Puts fields back to their defaults, such as selector or target.deadOn.")
                    @Nullable
                    List<String> unset) {
        ObjectNode patch = options.document(target);
        if (patch.isEmpty() && unset == null) {
            throw mistake("Name something to change");
        }
        JsonNode before = at("subscriptions", name).get();
        for (String field : Objects.requireNonNullElse(unset, List.<String>of())) {
            unset(field, before, patch);
        }
        JsonNode after =
                patching(Json.write(patch), "subscriptions", name).repeatable().patch();
        output().result(after, "Saved the subscription " + name);
        Difference.between("", before, after)
                .filter(difference -> !difference.path().startsWith("warnings"))
                .forEach(difference -> output().say("    " + difference.line()));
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
                    String state,
            @Mixin TimeRange range) {
        check(range);
        Stream<JsonNode> deliveries = all(at("subscriptions", name, "deliveries")
                        .with("state", state))
                .filter(delivery ->
                        range.contains(Instant.parse(delivery.path("createdAt").asText())));
        output().list(deliveries, DELIVERY_COLUMNS, "There are no such deliveries.");
    }

    @Command(description = "Prints one delivery with its attempts and its request. Secrets are masked.")
    void delivery(
            @Parameters(paramLabel = "NAME") String name,
            @Parameters(paramLabel = "ID", description = DELIVERY_ID) String id) {
        output().details(at("subscriptions", name, "deliveries", id).get());
    }

    @Command(description = "Sends a sample notification now. Exits with 3 if it is not delivered.")
    int test(@Parameters(paramLabel = "NAME") String name) {
        JsonNode attempt = at("subscriptions", name, "test").body(Json.object()).post();
        output().details(attempt);
        return attempt.path("delivered").asBoolean() ? 0 : CHECK_FAILED;
    }

    @Command(
            description = "Tries one delivery again, or all dead letters. On a terminal it asks before it retries all.")
    void retry(
            @Parameters(paramLabel = "NAME") String name,
            @Parameters(paramLabel = "ID", arity = "0..1", description = DELIVERY_ID) @Nullable String id,
            @Mixin Confirmation confirmation) {
        if (id != null) {
            JsonNode reply = at("subscriptions", name, "deliveries", id, "retry")
                    .body(Json.object())
                    .post();
            output().result(reply, "Retrying the delivery " + id);
            return;
        }
        if (confirmation.isNeeded()) {
            confirmRetry(name, confirmation);
        }
        JsonNode reply = at("subscriptions", name, "retry").body(Json.object()).post();
        output().result(reply, "Retrying " + Text.count(reply.path("retried").asLong(), "dead letter"));
    }

    @Command(description = "Gives up one pending or dead delivery.")
    void discard(
            @Parameters(paramLabel = "NAME") String name,
            @Parameters(paramLabel = "ID", description = DELIVERY_ID) String id) {
        at("subscriptions", name, "deliveries", id).delete();
        output().say("Discarded the delivery " + id);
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

    private void confirm(String name, Replacement replacement, Confirmation confirmation) {
        List<String> widenings = new ArrayList<>(replacement.widenings());
        if (widenings.isEmpty()) {
            return;
        }
        if (replacement.changesMembers()) {
            widenings.add("It would match " + Text.count(members(replacement.wanted()), "stored event")
                    + ". Each that is new to it counts as a CREATE.");
        }
        output().remark("The subscription " + name + " exists, and this may make it send more:");
        widenings.forEach(widening -> output().remark("    " + widening));
        reportDropped("Would drop: ", replacement);
        confirmation.ask(err(), "Replace it?");
    }

    private long members(JsonNode subscription) {
        String selector = Replacement.selector(subscription);
        return at("queries", "count")
                .with("group", Replacement.group(subscription))
                .with("selector", selector.isEmpty() ? null : selector)
                .get()
                .path("count")
                .asLong();
    }

    private void reportDropped(String label, Replacement replacement) {
        if (!replacement.dropped().isEmpty()) {
            output().remark(label + String.join(", ", replacement.dropped()));
            output().remark("'belfry subscriptions patch' changes only what it names.");
        }
    }

    /** Nothing is asked about an unknown name, which the retry then reports. */
    private void confirmRetry(String name, Confirmation confirmation) {
        for (JsonNode subscription : at("status").get().path("subscriptions")) {
            if (subscription.path("name").asText().equals(name)) {
                JsonNode dead = subscription.path("dead");
                String letters = dead.isNumber() ? Text.count(dead.asLong(), "dead letter") : "the dead letters";
                confirmation.ask(err(), "Retry " + letters + " of " + name + ", and all that waits for a retry?");
            }
        }
    }

    private void unset(String field, JsonNode stored, ObjectNode patch) {
        // No field lies deeper than a header, whose name may have dots.
        JsonPointer path = JsonPointer.empty();
        for (String step : field.split("\\.", 3)) {
            path = path.appendProperty(step);
        }
        if (!patch.at(path).isMissingNode() && !patch.at(path).isNull()) {
            throw mistake(field + " is both set and unset");
        }
        if (stored.at(path).isMissingNode()) {
            output().remark("Warning: " + field + " is not set");
        } else if (patch.at(path.head()).isObject() || patch.at(path.head()).isMissingNode()) {
            patch.withObject(path.head()).putNull(path.last().getMatchingProperty());
        }
    }
}
