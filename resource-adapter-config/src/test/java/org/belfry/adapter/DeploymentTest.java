package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.resource.spi.InvalidPropertyException;
import java.time.Duration;
import org.belfry.adapter.listener.ListenerSpec;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Link;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeploymentTest extends OnSharedBroker {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nowhere          |        |       |       | PUT /api/v1/subscriptions/nowhere
            belfry.inbox     |        |       |       | Belfry's own inbox
            jms/belfry/inbox | all    |       |       | Belfry's own inbox
            a#b              |        |       |       | 1 to 64 letters
                             | all    |       |       | name it with the property listenerPort
            fine             |        | @msg  |       | name it with the property eventGroup
            fine             | absent |       |       | There is no group 'absent'
            fine             | all    |       | a >>  | messageSelector is not a JMS selector
            """)
    void aWrongDescriptorIsRefusedWithAdvice(String port, String group, String selector, String filter, String advice) {
        ListenerSpec spec = port == null ? new ListenerSpec() : Node.onPort(port);
        if (group != null) {
            spec.setEventGroup(group);
        }
        if (selector != null) {
            spec.setEventGroupSelector(selector);
        }
        spec.setMessageSelector(filter);
        assertThatThrownBy(() -> node.deploy(spec, Mdb.TAKES_ALL))
                .isInstanceOf(InvalidPropertyException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void aDeclaredPortExistsWhenDeploymentReturns() throws Exception {
        ListenerSpec spec = declaring();
        try (Mdb mdb = node.deploy(spec, Mdb.TAKES_ALL)) {
            assertThat(node.broker.ports(Node.OWNER)).contains(spec.getListenerPort());
            node.send(spec.getListenerPort(), "a1");
            mdb.awaitExactly("a1");
        }
    }

    @Test
    void aDescriptorDeclaresPartitionsOnlyAsANumberAndWithItsPort() throws Exception {
        ListenerSpec spec = Node.onPort(Node.freshName());
        spec.setPartitions("many");
        assertThatThrownBy(spec::validate).hasMessageContaining("set eventGroup too");
        spec.setEventGroup("all");
        assertThatThrownBy(spec::validate).hasMessageContaining("partitions is 'many'");
        spec.setPartitions("4");
        node.deploy(spec, Mdb.TAKES_ALL).close();
        assertThat(service.declaredPartitions).containsEntry(spec.getListenerPort(), 4);
    }

    @Test
    void anMdbDeployedBeforeTheServiceWaitsForIt() throws Exception {
        ListenerSpec spec = declaring();
        Link.setService(null);
        try (Mdb mdb = node.deploy(spec, Mdb.TAKES_ALL)) {
            Link.setService(service);
            await().until(() -> node.broker.ports(Node.OWNER).contains(spec.getListenerPort()));
            node.send(spec.getListenerPort(), "a1");
            mdb.awaitExactly("a1");
        }
    }

    @Test
    void aServiceQueueIsNotConsumedBeforeTheServiceHasStarted() throws Exception {
        ListenerSpec spec = new ListenerSpec();
        spec.setServiceQueue(Addresses.DELIVERIES);
        node.sendTo(Addresses.DELIVERIES, "left by the last run");
        Link.setService(null);
        try (Mdb mdb = node.deploy(spec, Mdb.TAKES_ALL)) {
            await().during(Duration.ofSeconds(1)).until(() -> mdb.taken().isEmpty());
            Link.setService(service);
            mdb.awaitExactly("left by the last run");
        }
    }

    private static ListenerSpec declaring() {
        ListenerSpec spec = Node.onPort(Node.freshName());
        spec.setEventGroup("all");
        return spec;
    }
}
