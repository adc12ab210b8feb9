package org.belfry.adapter.tenant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.apache.activemq.artemis.core.security.CheckType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TenantNamespaceTest {
    private final TenantNamespace acme = new TenantNamespace("acme");

    @ParameterizedTest
    @CsvSource({
        "belfry.inbox, belfry.inbox",
        "belfry.acme.port.a, belfry.acme.port.a",
        "belfry.acme2.port.a, belfry.acme.subscriber.belfry.acme2.port.a",
        "belfry.jobs, belfry.acme.subscriber.belfry.jobs",
        "belfry.acme.group.all::mine, belfry.acme.group.all::belfry.acme.subscriber.mine",
    })
    void namesStayWithinTheOwner(String given, String resolved) {
        assertThat(acme.resolve(given)).isEqualTo(resolved);
        assertThat(acme.resolve(resolved)).isEqualTo(resolved);
    }

    @ParameterizedTest
    @CsvSource({
        "creator, SEND, belfry.inbox, true",
        "consumer, SEND, belfry.inbox, false",
        "creator, SEND, belfry.acme.group.all, false",
        "creator, SEND, belfry.jobs, false",
        "consumer, CONSUME, belfry.acme.port.a::belfry.acme.port.a, true",
        "consumer, CONSUME, belfry.acme2.port.a::belfry.acme2.port.a, false",
        "consumer, CONSUME, belfry.acme.ping.a::belfry.acme.ping.a, false",
        "consumer, CONSUME, belfry.acme.dead.a::belfry.acme.dead.a, false",
        "admin, BROWSE, belfry.acme.dead.a::belfry.acme.dead.a, true",
        "consumer, CREATE_DURABLE_QUEUE, belfry.acme.group.all::belfry.acme.subscriber.a, true",
        "consumer, CREATE_DURABLE_QUEUE, belfry.acme.group.all::belfry.acme.port.a, false",
        "consumer, CREATE_DURABLE_QUEUE, belfry.acme.port.a::belfry.acme.subscriber.a, false",
        "consumer, DELETE_DURABLE_QUEUE, belfry.acme.port.a::belfry.acme.port.a, false",
        "admin, MANAGE, activemq.management, false",
    })
    void rolesAllowOnlyTheirOwnWork(String role, CheckType action, String target, boolean allowed) {
        assertThat(acme.allows(Set.of(role), action, target)).isEqualTo(allowed);
    }
}
