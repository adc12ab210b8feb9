package org.belfry.cli.admin;

import java.util.List;
import org.belfry.cli.remote.ClientCommand;
import org.belfry.cli.terminal.Column;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Owners. */
@Command(
        name = "owners",
        description = "Lists and creates owners. It needs the role superadmin.",
        footer = {
            "  belfry owners put acme --name 'Acme Ltd'",
            "  belfry tokens create first --owner acme --roles admin"
        })
public final class OwnersCommand extends ClientCommand {
    private static final List<Column> COLUMNS = List.of(Column.of("KEY", "/key"), Column.prose("NAME", "/name"));

    @Override
    public Integer call() {
        list();
        return 0;
    }

    @Command(description = "Lists the owners. This is the default.")
    void list() {
        output().list(all(at("owners")), COLUMNS, "There are no owners.");
    }

    @Command(description = "Prints an owner.")
    void show(@Parameters(paramLabel = "KEY") String key) {
        output().details(at("owners", key).get());
    }

    @Command(description = "Creates an owner, or changes its name.")
    void put(
            @Parameters(paramLabel = "KEY") String key,
            @Option(names = "--name", paramLabel = "TEXT", description = "Default: the name that it has.") @Nullable
                    String name) {
        String wanted = name != null
                ? name
                : find(at("owners", key))
                        .map(owner -> owner.path("name").textValue())
                        .orElse(null);
        output().result(
                        at("owners", key)
                                .body(Json.object().put("name", wanted))
                                .put(),
                        "Saved the owner " + key);
    }
}
