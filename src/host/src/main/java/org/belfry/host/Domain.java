package org.belfry.host;

import java.util.List;
import java.util.stream.Stream;
import org.belfry.settings.DatabaseSettings;

/** Where Belfry's Payara differs from a stock one. */
final class Domain {
    static final String CONFIG = "configs.config.server-config.";
    private static final int HTTP_THREADS = 200;

    private Domain() {}

    static List<String> beforeBoot(Plan plan, HttpPort port) {
        System.setProperty("org.belfry.transactions", plan.transactionLog().toString());
        System.setProperty("org.belfry.http-threads", String.valueOf(HTTP_THREADS));
        Stream<String> config = Stream.of(
                "thread-pools.thread-pool.http-thread-pool.max-thread-pool-size=" + HTTP_THREADS,
                "thread-pools.thread-pool.thread-pool-1.max-thread-pool-size=2000", // MDBs run on these.
                "admin-service.das-config.autodeploy-enabled=false",
                "admin-service.das-config.dynamic-reload-enabled=false",
                "microprofile-metrics-configuration.enabled=false",
                "microprofile-metrics-configuration.endpoint=payara-metrics", // Even when off, it takes its path.
                "transaction-service.tx-log-dir=${org.belfry.transactions}",
                "transaction-service.automatic-recovery=true",
                "transaction-service.retry-timeout-in-seconds=0", // Recovery retries, with a new connection.
                "transaction-service.property.recover-txn-delay=" + Integer.MAX_VALUE, // Recovery says when.
                "transaction-service.property.xa-servername=" + plan.node());
        // The stock default data source opens a TCP port of its own.
        String defaultPool = "resources.jdbc-connection-pool.H2Pool.property.URL="
                + "jdbc:h2:${com.sun.aas.instanceRoot}/lib/databases/default";
        return Stream.concat(
                        Stream.concat(config, port.attributes().stream()).map(CONFIG::concat), Stream.of(defaultPool))
                .toList();
    }

    /** Belfry serves its own document, and Payara need not scan every application for one. */
    static void switchOpenApiOff(Payara payara) {
        payara.run("set-openapi-configuration", "--enabled=false", "--endpoint=payara-openapi");
    }

    /**
     * An XA pool, so that it can join an application's own database in a transaction; alone in one, it commits in one
     * phase. The driver keeps each connection's prepared statements. Checking a connection at most once a second finds
     * those that a restart of the database broke, and costs a busy server next to nothing.
     */
    static void createDataSource(Payara payara, Plan plan) {
        payara.run(
                "create-jdbc-connection-pool",
                "--datasourceclassname=" + BelfryDataSource.class.getName(),
                "--restype=javax.sql.XADataSource",
                "--steadypoolsize=0",
                "--poolresize=1",
                "--maxpoolsize=" + plan.get(DatabaseSettings.POOL_SIZE),
                "--maxwait=20000",
                "--isisolationguaranteed=false",
                "--isconnectvalidatereq=true",
                "--validationmethod=custom-validation",
                "--validationclassname=org.glassfish.api.jdbc.validation.PostgresConnectionValidation",
                "--validateatmostonceperiod=1",
                ConnectionPool.NAME);
        payara.run("create-jdbc-resource", "--connectionpoolid=" + ConnectionPool.NAME, "jdbc/belfry");
        ConnectionPool.register(payara, plan.get(DatabaseSettings.POOL_SIZE));
    }
}
