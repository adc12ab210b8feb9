package org.belfry.bench.peers;

import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.bench.probe.OrderTable;
import org.belfry.bench.probe.OrderThreads;
import org.belfry.bench.probe.ReceivedEvents;
import org.belfry.cli.database.EmbeddedDatabase;
import org.belfry.cli.home.DataDirectory;
import org.belfry.cli.home.Installation;
import org.belfry.cli.home.PrivateFiles;
import org.belfry.cli.log.TextLog;
import org.belfry.settings.DatabaseSettings;

/**
 * Runs one shop, prints its URL, and ends when its standard input closes. The arguments are the outbox tool, Belfry's
 * installation, and a directory for the shop's files.
 */
public final class ShopProgram {
    private static final int CONNECTIONS = 40;

    private ShopProgram() {}

    public static void main(String[] args) {
        Logger.getLogger("").setLevel(Level.WARNING);
        int status = 0;
        try {
            run(args[0], new Installation(Path.of(args[1])), new DataDirectory(Path.of(args[2])));
        } catch (Exception e) {
            Logger.getGlobal().log(Level.SEVERE, "The shop failed", e);
            status = 1;
        }
        Runtime.getRuntime().halt(status); // Its files are thrown away, so nothing needs an orderly end.
    }

    private static void run(String tool, Installation installation, DataDirectory data) throws Exception {
        PrivateFiles.directory(data.serverRoot());
        PrivateFiles.directory(PrivateFiles.parent(data.databaseLog()));
        TextLog log = new TextLog(System.err::println, System.err::println);
        try (EmbeddedDatabase postgres = new EmbeddedDatabase(installation, data, CONNECTIONS, log)) {
            if (tool.equals("debezium")) {
                Files.writeString(data.database().resolve("postgresql.auto.conf"), DebeziumShop.DATABASE_SETTINGS);
            }
            postgres.start(System.err::println);
            HikariDataSource database = pool(postgres.settings());
            OrderTable.create(database);
            ReceivedEvents received = new ReceivedEvents();
            OrderThreads.Transaction shop = switch (tool) {
                case "belfry-jdbc" -> JdbcOutboxShop.start(database);
                case "debezium" -> DebeziumShop.start(database, OrderQueue.start(data.path(), received), data.path());
                case "modulith" -> ModulithShop.start(database, OrderQueue.start(data.path(), received));
                default -> throw new IllegalArgumentException("There is no outbox tool '" + tool + "'");
            };
            System.out.println(new ShopRoutes(shop, received).serve());
            System.in.readAllBytes();
            Logger.getLogger("").setLevel(Level.OFF); // The database is about to go.
        }
    }

    private static HikariDataSource pool(Map<String, String> settings) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(settings.get(DatabaseSettings.URL.key()));
        pool.setUsername(settings.get(DatabaseSettings.USER.key()));
        pool.setPassword(settings.get(DatabaseSettings.PASSWORD.key()));
        pool.setMaximumPoolSize(CONNECTIONS);
        return pool;
    }
}
