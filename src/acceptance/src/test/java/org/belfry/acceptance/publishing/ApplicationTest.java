package org.belfry.acceptance.publishing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.transaction.UserTransaction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.belfry.AuditEvents;
import org.belfry.BelfryException;
import org.belfry.CommonBaseEvent;
import org.belfry.ComponentId;
import org.belfry.EventAccess;
import org.belfry.EventCatalog;
import org.belfry.EventDefinition;
import org.belfry.EventDefinition.Enforcement;
import org.belfry.EventPage;
import org.belfry.EventSink;
import org.belfry.FieldRule;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** Records, audit events and the catalog, as an application in the server uses them. */
@ArquillianTest
class ApplicationTest {
    record OrderPlaced(long orderId, BigDecimal total) {}

    @Inject
    EventSink sink;

    @EJB(lookup = EventAccess.JNDI_NAME)
    EventAccess access;

    @EJB(lookup = EventCatalog.JNDI_NAME)
    EventCatalog catalog;

    @Resource
    UserTransaction transaction;

    private final String name = "Strict-" + UUID.randomUUID();
    private final EventDefinition strict = EventDefinition.named(name)
            .withEnforcement(Enforcement.REFUSE)
            .withField("msg", FieldRule.any().asRequired());
    private final CommonBaseEvent faulty =
            CommonBaseEvent.builder().extensionName(name).build();

    @Deployment
    static WebArchive application() {
        return ShrinkWrap.create(WebArchive.class, "publishing.war")
                .addAsWebInfResource(EmptyAsset.INSTANCE, "beans.xml");
    }

    @Test
    void aBuiltEventIsStored() {
        String id = sink.publish(CommonBaseEvent.builder()
                .extensionName("DiskFull")
                .severity(50)
                .sourceComponentId(ComponentId.of("shop", "server1"))
                .data(Map.of("mount", "/var"))
                .build());

        assertThat(access.get(id).orElseThrow().getDataJson()).isEqualTo("{\"mount\":\"/var\"}");
        assertThat(access.remove(id)).isTrue();
    }

    @Test
    void aRecordComesBackAsItsType() {
        String id = sink.publish(CommonBaseEvent.of(new OrderPlaced(7, new BigDecimal("19.90"))));

        CommonBaseEvent event = access.get(id).orElseThrow();
        OrderPlaced order = event.is(OrderPlaced.class) ? event.getData(OrderPlaced.class) : null;

        assertThat(order).isEqualTo(new OrderPlaced(7, new BigDecimal("19.90")));
    }

    @Test
    void anEntitysHistoryIsItsAuditEventsInOrder() {
        String cartId = "it's \"" + UUID.randomUUID();
        List<String> cart = new ArrayList<>(List.of("tea"));
        AuditEvents audit = AuditEvents.by("alice").forOwner("acme");
        sink.publish(audit.created("cart", cartId, cart));
        sink.publish(audit.created("shelf", cartId, null));

        Object before = AuditEvents.snapshot(cart);
        cart.add("milk");
        sink.publish(audit.modified("cart", cartId, before, cart));

        EventPage history = access.query(AuditEvents.history("cart", cartId));

        assertThat(history.getEvents())
                .extracting(CommonBaseEvent::getExtensionName)
                .containsExactly("cart.created", "cart.modified");
        assertThat(AuditEvents.oldState(history.getEvents().get(1), String[].class))
                .containsExactly("tea");
    }

    @Test
    void aDefinitionGovernsTheSinkUntilItIsRemoved() {
        assertThat(catalog.put(strict)).isTrue();

        assertThat(catalog.get(name)).contains(strict);
        assertThat(catalog.list()).contains(strict);
        assertThat(catalog.check(faulty)).containsExactly("msg is required");
        assertThatThrownBy(() -> sink.publish(faulty))
                .isInstanceOf(BelfryException.class)
                .hasMessageContaining(name);

        assertThat(catalog.remove(name)).isTrue();
        assertThat(access.get(sink.publish(faulty))).isPresent();
    }

    @Test
    void aDefinitionThatIsRolledBackWasSeenOnlyByItsOwnTransaction() throws Exception {
        transaction.begin();
        try {
            catalog.put(strict);
            assertThat(catalog.check(faulty)).isNotEmpty();
            assertThat(access.get(sink.publishInNewTransaction(faulty))).isPresent();
        } finally {
            transaction.rollback();
        }

        assertThat(catalog.check(faulty)).isEmpty();
        assertThat(access.exists(AuditEvents.history("belfry.definition", name)))
                .isFalse();
    }
}
