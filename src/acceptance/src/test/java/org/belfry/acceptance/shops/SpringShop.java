package org.belfry.acceptance.shops;

import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Certificate;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Disk;
import org.belfry.acceptance.harness.Launched;
import org.belfry.acceptance.harness.Ports;
import org.belfry.acceptance.harness.Postgres;

/** The Spring Boot shop with its database, a Belfry, and a second forwarder as a program of its own. */
final class SpringShop implements AutoCloseable {
    private final Path logs = Checkout.scratch("spring-shop");
    private final int port = Ports.free();

    /** The tests' usual settings shorten redelivery, and these are the product's defaults. */
    private final Launched belfry = new Launched(
                    "spring-belfry",
                    Map.of("belfry.broker.redelivery.attempts", "6", "belfry.broker.redelivery.delay", "PT1S"))
            .launch();

    private final Postgres database = new Postgres(Disk.ordinary("spring-database"), Certificate.makeIn(logs));
    private final Child application;
    private final Child forwarder;

    SpringShop() {
        belfry.awaitReady();
        belfry.admin().group("orders", "@extensionName = 'Order' and data/quantity > 0");
        belfry.admin()
                .put(
                        "subscriptions/picking-list",
                        Map.of("group", "orders", "target", Map.of("type", "listener-port", "partitions", 4)))
                .ok();
        String token = belfry.admin()
                .post("tokens", Map.of("name", "shop", "roles", List.of("creator", "updater", "consumer")))
                .ok()
                .text("/token");
        String jdbcUrl = database.url("application", database.port()) + "&user=" + Postgres.USER + "&password="
                + Postgres.PASSWORD;
        Map<String, String> environment = Map.of(
                "BELFRY_URL",
                belfry.url().toString(),
                "BELFRY_TOKEN",
                token,
                "BELFRY_JDBC_URL",
                jdbcUrl,
                "SPRING_DATASOURCE_URL",
                jdbcUrl,
                "SPRING_ARTEMIS_BROKERURL",
                belfry.brokerUrl(),
                "SERVER_PORT",
                String.valueOf(port));

        Path java = Path.of(System.getProperty("java.home"), "bin/java");
        Path jar = Checkout.ROOT.resolve("src/shop-spring/target/shop.jar");
        application = child(
                "shop", environment, java, "-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", jar);
        forwarder = child("forward", environment, Checkout.LAUNCHER, "forward");
        application.start().awaitOutput("Started ShopApplication");
    }

    Launched belfry() {
        return belfry;
    }

    Child application() {
        return application;
    }

    /** Not started at first, since the application has a forwarder too. */
    Child forwarder() {
        return forwarder;
    }

    Customer customer() {
        return new Customer(belfry.anonymous().at(URI.create("http://127.0.0.1:" + port)));
    }

    /** A new connection to the shop's database. */
    Connection connect() throws SQLException {
        return database.connect("application");
    }

    /** Runs a statement in the shop's database, and returns the first column of its result, if any. */
    List<String> sql(String statement) {
        return database.column("application", statement);
    }

    @Override
    public void close() {
        forwarder.close();
        application.close();
        belfry.close();
        database.close();
    }

    private Child child(String name, Map<String, String> environment, Object... words) {
        ProcessBuilder command = Child.command(words);
        command.environment().putAll(environment);
        return new Child(command, logs.resolve(name + ".log"));
    }
}
