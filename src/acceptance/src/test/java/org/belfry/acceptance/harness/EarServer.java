package org.belfry.acceptance.harness;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** The EAR and the RAR in an application server, with a database of their own, laid out as a data directory. */
abstract class EarServer extends Server {
    EarServer(String name) {
        super(Checkout.scratch(name));
        Postgres database = new Postgres(Disk.ordinary(name + "-database"), Certificate.makeIn(directory()));
        Unchecked.run(() -> {
            Properties settings = Launched.usualSettings(Files.createDirectory(hooks()));
            settings.setProperty("belfry.db.url", database.url("belfry", database.port()));
            settings.setProperty("belfry.db.password", Postgres.PASSWORD);
            Files.write(
                    settingsFile(),
                    settings.entrySet().stream().map(String::valueOf).toList());
        });
    }

    final Path settingsFile() {
        return directory().resolve("belfry.properties");
    }

    /** Links what the set-up script keeps in {@code state} to where a data directory has it. */
    final void layOut(URI url, Path state, Path logs) {
        Unchecked.run(() -> {
            Files.writeString(directory().resolve("url"), url.toString());
            Files.createSymbolicLink(directory().resolve("logs"), logs);
            for (String name : new String[] {"audit", "broker"}) {
                Files.createSymbolicLink(directory().resolve(name), state.resolve(name));
            }
            for (String name : new String[] {"admin.token", "broker.password"}) {
                Files.createSymbolicLink(directory().resolve(name), state.resolve("secrets/belfry." + name));
            }
        });
    }
}
