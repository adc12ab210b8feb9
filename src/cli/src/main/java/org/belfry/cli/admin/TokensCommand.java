package org.belfry.cli.admin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.remote.TimeArgument;
import org.belfry.cli.terminal.Column;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Tokens. */
@Command(
        name = "tokens",
        description = "Lists, issues and revokes tokens.",
        footer = {
            "  belfry tokens",
            "  TOKEN=$(belfry tokens create shop --roles creator,consumer --expires 90d)",
            "  belfry tokens revoke ID"
        })
public final class TokensCommand extends ClientCommand {
    private static final String OTHER_OWNER = "Another owner than the token's own, which needs superadmin.";
    private static final String WHEN = "A time, a date, or a distance such as 12h or 90d.";
    private static final List<Column> COLUMNS = List.of(
            Column.of("ID", "/id"),
            Column.of("OWNER", "/owner"),
            Column.prose("NAME", "/name"),
            Column.of("ROLES", "/roles"),
            Column.time("CREATED", "/createdAt"),
            Column.time("EXPIRES", "/expiresAt"));

    static final class Expiry {
        @Option(names = "--at", paramLabel = "TIME", converter = TimeArgument.Future.class, description = WHEN)
        @Nullable
        Instant time;

        @Option(names = "--never", description = "Takes the expiry away.")
        boolean never;
    }

    @Override
    public Integer call() {
        list(null);
        return 0;
    }

    @Command(description = "Lists the tokens that are not revoked. This is the default.")
    void list(@Option(names = "--owner", paramLabel = "KEY", description = OTHER_OWNER) @Nullable String owner) {
        output().list(all(at("tokens").with("owner", owner)), COLUMNS, "There are no tokens.");
    }

    @Command(description = "Prints whom the token in use stands for.")
    void current() {
        output().details(at("tokens", "current").get());
    }

    @Command(description = "Issues a token and prints it. It is never shown again.")
    void create(
            @Parameters(paramLabel = "NAME", description = "Who or what will hold it.") String name,
            @Option(
                            names = "--roles",
                            paramLabel = "ROLE",
                            split = ",",
                            required = true,
                            description = "Of creator, consumer, updater, admin and superadmin.")
                    List<String> roles,
            @Option(names = "--owner", paramLabel = "KEY", description = OTHER_OWNER) @Nullable String owner,
            @Option(names = "--expires", paramLabel = "TIME", converter = TimeArgument.Future.class, description = WHEN)
                    @Nullable
                    Instant expires) {
        ObjectNode request = expiry(expires).put("name", name);
        roles.forEach(request.putArray("roles")::add);
        if (owner != null) {
            request.put("owner", owner);
        }
        JsonNode issued = at("tokens").body(request).post();
        output().result(issued, issued.path("token").asText());
    }

    @Command(description = "Sets when a token ends.")
    void expire(@Parameters(paramLabel = "ID") String id, @ArgGroup(multiplicity = "1") Expiry expiry) {
        JsonNode token = patching(Json.write(expiry(expiry.time)), "tokens", id).patch();
        String when = expiry.never ? "never expires" : "expires at " + Text.time(token.path("expiresAt"));
        output().result(token, "The token " + id + " " + when);
    }

    @Command(description = "Revokes a token.")
    void revoke(@Parameters(paramLabel = "ID") String id) {
        at("tokens", id).delete();
        output().say("Revoked the token " + id);
    }

    private static ObjectNode expiry(@Nullable Instant time) {
        return Json.object().put("expiresAt", Objects.toString(time, null));
    }
}
