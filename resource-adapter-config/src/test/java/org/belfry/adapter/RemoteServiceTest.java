package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.belfry.adapter.remote.RemoteService;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Link;
import org.belfry.internal.link.Service;
import org.junit.jupiter.api.Test;

class RemoteServiceTest extends OnSharedBroker {
    @Test
    void callsWaitForTheServiceAndOneThatIsRefusedHoldsUpNoOther() {
        Service remote = new RemoteService(node.broker);
        String refused = Node.freshName();
        String port = Node.freshName();

        Link.setService(null);
        remote.declarePort(Node.OWNER, refused, "absent", null, null);
        remote.declarePort(Node.OWNER, port, "disks", "@severity > 10", 4);
        remote.deliveredLate(Node.OWNER, port, "a1");
        remote.pingReceived(Node.OWNER, port);
        assertThat(node.broker.depth(Addresses.CALLS)).isEqualTo(4);
        Link.setService(service);

        await().until(() -> node.broker.depth(Addresses.CALLS) == 0);
        assertThat(node.broker.ports(Node.OWNER)).contains(port).doesNotContain(refused);
        assertThat(service.declaredPartitions).containsEntry(port, 4);
        assertThat(service.late).containsExactly("a1");
        assertThat(service.pings).containsExactly(port);
    }
}
