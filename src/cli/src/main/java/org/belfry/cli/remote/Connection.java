package org.belfry.cli.remote;

import jakarta.ws.rs.client.Client;
import jakarta.ws.rs.client.ClientBuilder;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.net.ssl.SSLContext;
import javax.sql.DataSource;
import org.belfry.BelfryException;
import org.belfry.client.BelfryClient;
import org.belfry.internal.client.Rest;
import org.belfry.internal.client.RetryPolicy;
import org.belfry.jdbc.OutboxForwarder;
import org.glassfish.jersey.CommonProperties;
import org.glassfish.jersey.client.ClientConfig;
import org.glassfish.jersey.client.ClientProperties;
import org.glassfish.jersey.client.JerseyClientBuilder;
import org.glassfish.jersey.jnh.connector.JavaNetHttpConnectorProvider;

/** A connection to one server. Jersey's discovery of features and providers is off, since it dominates start-up. */
public final class Connection {
    /**
     * Jersey warns that it has no injection framework, as intended. The reference keeps the logger's level from being
     * lost.
     */
    private static final Logger JERSEY = Logger.getLogger("org.glassfish.jersey");

    private final Login login;
    private final Duration retryFor;
    private final Consumer<String> remarks;
    private final Optional<SSLContext> tls;
    private final Client http;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    Connection(Login login, Duration retryFor, Consumer<String> remarks) {
        JERSEY.setLevel(Level.SEVERE);
        this.login = login;
        this.retryFor = retryFor;
        this.remarks = remarks;
        this.tls = login.certificate().map(PinnedTrustManager::context);
        this.http = newClient(new ClientConfig());
    }

    public Rest rest() {
        return rest(http, this::warn);
    }

    /** For a selector that the command has extended, whose warnings would point at the wrong columns. */
    public Rest restWithoutWarnings() {
        return rest(http, warning -> {});
    }

    /** HttpURLConnection knows no PATCH. The JDK's newer client does, but is much slower to start. */
    public Rest restWithPatch() {
        return rest(newClient(new ClientConfig().connectorProvider(new JavaNetHttpConnectorProvider())), this::warn);
    }

    Rest restWithTimeout(Duration reply) {
        return rest(
                newClient(new ClientConfig()).property(ClientProperties.READ_TIMEOUT, (int) reply.toMillis()),
                this::warn);
    }

    public BelfryClient.Builder client() {
        return BelfryClient.builder(login.url(), login.token())
                .httpClient(http)
                .retryFor(retryFor)
                .onRetry(this::report);
    }

    public OutboxForwarder.Builder forwarder(DataSource database) {
        OutboxForwarder.Builder builder =
                OutboxForwarder.builder(database, login.url(), login.token()).onWarning(remarks);
        tls.ifPresent(context -> builder.httpClient(HttpClient.newBuilder()
                .connectTimeout(Duration.ofSeconds(10))
                .sslContext(context)
                .build()));
        return builder;
    }

    /** Tells the user of a failure that will be retried. */
    public void report(BelfryException failure) {
        remarks.accept("Warning: " + failure.getMessage() + "; trying again");
    }

    private Rest rest(Client client, Consumer<String> warnings) {
        return new Rest(client, login.url(), login.token(), new RetryPolicy(retryFor, this::report), warnings);
    }

    /** Each page of a list and each poll repeats its warnings. */
    private void warn(String warning) {
        if (warned.add(warning)) {
            remarks.accept("Warning: " + warning);
        }
    }

    private Client newClient(ClientConfig config) {
        ClientBuilder builder = new JerseyClientBuilder().withConfig(config);
        tls.ifPresent(builder::sslContext);
        return Rest.prepare(builder)
                .property(CommonProperties.FEATURE_AUTO_DISCOVERY_DISABLE, true)
                .property(CommonProperties.METAINF_SERVICES_LOOKUP_DISABLE, true)
                .property(CommonProperties.PROVIDER_DEFAULT_DISABLE, "ALL")
                .build();
    }
}
