package org.belfry.acceptance.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Liberty;
import org.belfry.acceptance.harness.Server;
import org.belfry.acceptance.harness.WildFly;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** One archive consumes a listener port in Belfry's own server, from WildFly and from Open Liberty. */
@Tag("slow")
class OtherServersTest {
    private static final String SUBSCRIPTION = "subscriptions/" + OpenAlarms.PORT;

    private final Server belfry = Server.shared();
    private final Api admin = belfry.admin();
    private final String id = Server.uniqueName("alarm");
    private final Path shop = Checkout.scratch("other-servers").resolve("shop.war");

    @BeforeEach
    void fillThePortBeforeItsConsumerStarts() {
        ShrinkWrap.create(WebArchive.class)
                .addClasses(OpenAlarms.class, ReceivedServlet.class)
                .addAsWebInfResource(EmptyAsset.INSTANCE, "beans.xml")
                .as(ZipExporter.class)
                .exportTo(shop.toFile());
        admin.group(OpenAlarms.PORT, OpenAlarms.SELECTOR + " and @msg"); // The MDB declares the selector anew.
        admin.put(SUBSCRIPTION, Map.of("group", OpenAlarms.PORT, "target", Map.of("type", "listener-port")))
                .ok();
        admin.publish(Map.of("globalInstanceId", id, "extensionName", "OpenAlarm", "msg", "waited"));
    }

    @AfterEach
    void deleteThePort() {
        admin.delete(SUBSCRIPTION).ok();
    }

    @Test
    void inBelfrysOwnServer() {
        belfry.deploy(shop);
        try {
            consumesInOrderWithRetriesAndDeadLetters(belfry.url());
        } finally {
            belfry.undeploy("shop.war");
        }
    }

    @Test
    void fromWildFly() throws IOException {
        Path directory = Checkout.scratch("wildfly-consumer");
        try (WildFly wildFly = new WildFly(directory, Files.write(directory.resolve("settings"), settings()))) {
            wildFly.start().deploy(shop);
            consumesInOrderWithRetriesAndDeadLetters(wildFly.url());
        }
    }

    @Test
    void fromOpenLiberty() throws IOException {
        assertThat(Files.readString(Checkout.ROOT.resolve("docs/other-servers.md")))
                .contains(Files.readString(Checkout.SERVER_SETUP.resolve("liberty/server.xml")));
        try (Liberty liberty = new Liberty(Checkout.scratch("liberty"), settings(), shop)) {
            consumesInOrderWithRetriesAndDeadLetters(liberty.start().url());
        }
    }

    private List<String> settings() {
        return List.of(
                "belfry.broker.consumer-only=true",
                "belfry.broker.url=" + belfry.brokerUrl(),
                "belfry.broker.password=" + belfry.brokerPassword(),
                "belfry.broker.redelivery.delay=PT0.1S",
                "belfry.broker.redelivery.attempts=3");
    }

    private void consumesInOrderWithRetriesAndDeadLetters(URI consumer) {
        for (String text : List.of("roll back once", "throw", "last")) {
            admin.patch("events/" + id, Map.of("msg", text)).ok();
        }
        admin.delete("events/" + id).ok();

        eventually(() -> assertThat(belfry.anonymous()
                        .at(consumer)
                        .get("/shop/received")
                        .ok()
                        .body()
                        .lines())
                .containsExactly(
                        id + " waited", id + " rolled back", id + " roll back once", id + " last", id + " removed"));
        eventually(() -> assertThat(admin.get("groups/" + OpenAlarms.PORT).text("/selector"))
                .isEqualTo(OpenAlarms.SELECTOR));
        assertThat(admin.get(SUBSCRIPTION + "/deliveries?state=dead").ok().items())
                .singleElement()
                .asString()
                .contains("no such disk");
    }
}
