package org.belfry.acceptance.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.json.Json;
import jakarta.transaction.Status;
import jakarta.transaction.UserTransaction;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.belfry.CommonBaseEvent;
import org.belfry.EventAccess;
import org.belfry.EventSink;
import org.belfry.acceptance.harness.Server;
import org.belfry.acceptance.harness.Unchecked;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterEach;

/** Runs in the server. It changes its group over REST, as an administrator would. */
@ArquillianTest
class ServerContractTest extends BelfryContract {
    private static final String MARKER = "ContractMarker";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @EJB(lookup = EventSink.JNDI_NAME)
    EventSink sink;

    @EJB(lookup = EventAccess.JNDI_NAME)
    EventAccess access;

    @Resource(lookup = "java:comp/UserTransaction")
    UserTransaction transaction;

    @Resource(lookup = "java:comp/DefaultManagedExecutorService")
    ManagedExecutorService threads;

    @Deployment
    static WebArchive application() {
        String login = "url=" + Server.shared().url() + "\ntoken="
                + Server.shared().admin().token();
        return ShrinkWrap.create(WebArchive.class, "contract.war")
                .addClasses(BelfryContract.class, ContractListener.class)
                .addAsWebInfResource(EmptyAsset.INSTANCE, "beans.xml") // WildFly injects into a lone MDB only with it.
                .addAsResource(new StringAsset(login), "login.properties");
    }

    @AfterEach
    void endTransaction() throws Exception {
        if (transaction != null && transaction.getStatus() != Status.STATUS_NO_TRANSACTION) {
            rollback();
        }
    }

    @Override
    EventSink sink() {
        return sink;
    }

    @Override
    EventAccess access() {
        return access;
    }

    @Override
    void putGroup(String selector) {
        String group = Json.createObjectBuilder()
                .add("selector", "@extensionName = '" + MARKER + "' or (" + selector + ")")
                .build()
                .toString();
        Unchecked.run(() -> {
            Properties login = new Properties();
            try (InputStream text = getClass().getResourceAsStream("/login.properties")) {
                login.load(text);
            }
            HttpResponse<String> reply = HTTP.send(
                    HttpRequest.newBuilder(URI.create(login.getProperty("url"))
                                    .resolve("/api/v1/groups/" + ContractListener.GROUP))
                            .header("Authorization", "Bearer " + login.getProperty("token"))
                            .header("Content-Type", "application/json")
                            .PUT(BodyPublishers.ofString(group))
                            .build(),
                    BodyHandlers.ofString());
            assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        });
    }

    @Override
    void begin() {
        Unchecked.run(transaction::begin);
    }

    @Override
    void commit() {
        Unchecked.run(transaction::commit);
    }

    @Override
    void rollback() {
        Unchecked.run(transaction::rollback);
    }

    @Override
    <T> Future<T> onAnotherThread(Callable<T> work) {
        return threads.submit(work);
    }

    /** The MDB has heard of all earlier changes once it has heard of a later one. */
    @Override
    void deliver() {
        String marker = sink.publishInNewTransaction(
                CommonBaseEvent.builder().extensionName(MARKER).build());
        await().until(() -> ContractListener.HEARD.stream()
                .anyMatch(heard -> heard.notification().getGlobalInstanceId().equals(marker)));
    }
}
