package org.belfry.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.belfry.adapter.Node.OWNER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.belfry.adapter.listener.ListenerSpec;
import org.belfry.internal.link.Addresses;
import org.junit.jupiter.api.Test;

class ListenerPortTest extends OnSharedBroker {
    private final String port = node.newPort();

    @Test
    void keepsMessagesWhileItsConsumerIsAway() throws Exception {
        node.send(port, "a1", "a2");
        assertThat(node.state(port).waiting()).isEqualTo(2);
        assertThat(node.state(port).oldest()).isNotNull();
        try (Mdb first = node.deploy(port, Mdb.TAKES_ALL)) {
            first.awaitExactly("a1", "a2");
        }
        node.send(port, "a3 Привет 🔔");
        try (Mdb second = node.deploy(port, Mdb.TAKES_ALL)) {
            second.awaitExactly("a3 Привет 🔔");
            node.awaitEmpty(port);
            assertThat(node.state(port).delivered()).isEqualTo(3);
        }
    }

    @Test
    void deliversNothingWhileStopped() throws Exception {
        try (Mdb mdb = node.deploy(port, Mdb.TAKES_ALL)) {
            await().until(() -> node.state(port).consumers() == 1);
            node.broker.openPort(OWNER, port, false);
            node.send(port, "a1");
            assertThat(node.bodiesIn(Addresses.port(OWNER, port))).containsExactly("a1");
            assertThat(mdb.taken()).isEmpty();

            node.broker.openPort(OWNER, port, true);
            mdb.awaitExactly("a1");
        }
    }

    @Test
    void acknowledgesAroundAMessageThatIsStillAtWorkButNeverThatOne() throws Exception {
        CountDownLatch end = new CountDownLatch(1);
        node.send(port, "a1", "a2", "a3", "b1", "c1", "c2", "c3");
        Mdb.Behaviour holdsB = (body, message) -> {
            if (body.equals("b1")) {
                end.await();
            }
        };
        try (Mdb mdb = node.deploy(port, holdsB)) {
            try {
                await().until(() -> node.state(port).delivered() >= 6);
                assertThat(mdb.taken()).hasSize(6);
                assertThat(node.bodiesIn(Addresses.port(OWNER, port))).containsExactly("b1");
                assertThat(node.state(port).waiting()).isOne();
            } finally {
                end.countDown();
            }
            node.awaitEmpty(port);
        }
    }

    @Test
    void runsGroupsSideBySide() throws Exception {
        CyclicBarrier both = new CyclicBarrier(2);
        node.send(port, "a1", "b1");
        try (Mdb mdb = node.deploy(port, (body, message) -> both.await())) {
            node.awaitEmpty(port);
            assertThat(mdb.taken()).containsExactlyInAnyOrder("a1", "b1");
        }
    }

    @Test
    void keepsEachGroupsOrderWhenASecondConsumerTakesOver() throws Exception {
        String[] bodies = IntStream.range(0, 1500)
                .mapToObj(i -> (char) ('a' + i % 7) + "%04d".formatted(i))
                .toArray(String[]::new);
        List<String> seen = Collections.synchronizedList(new ArrayList<>());
        CountDownLatch some = new CountDownLatch(100);
        Mdb.Behaviour record = (body, message) -> {
            seen.add(body);
            some.countDown();
        };
        Mdb first = node.deploy(port, record);
        await().until(() -> node.state(port).consumers() == 1);
        try (Mdb second = node.deploy(port, record)) {
            await().until(() -> node.state(port).consumers() == 2);
            node.send(port, bodies);
            some.await();
            first.close();
            node.awaitEmpty(port);
        }
        assertThat(seen).containsExactlyInAnyOrder(bodies);
        for (char group = 'a'; group < 'h'; group++) {
            String prefix = String.valueOf(group);
            assertThat(seen.stream().filter(body -> body.startsWith(prefix))).isSorted();
        }
    }

    @Test
    void resumesWhenItsPortIsDeletedAndMadeAgain() throws Exception {
        try (Mdb mdb = node.deploy(port, Mdb.TAKES_ALL)) {
            await().until(() -> node.state(port).consumers() == 1);
            node.broker.deletePort(OWNER, port);
            assertThat(node.broker.ports(OWNER)).doesNotContain(port);

            node.broker.openPort(OWNER, port, true);
            node.send(port, "a2");
            mdb.awaitExactly("a2");
        }
    }

    @Test
    void pingsReachTheMonitorAndNotTheMdbAndDoNotPileUp() throws Exception {
        for (int i = 0; i < 5; i++) {
            node.broker.ping(OWNER, port);
        }
        assertThat(node.bodiesIn(Addresses.pings(OWNER, port))).hasSize(1);
        assertThat(node.state(port).waiting()).isZero();
        assertThat(service.pings).isEmpty();
        try (Mdb mdb = node.deploy(port, Mdb.TAKES_ALL)) {
            await().until(() -> service.pings.contains(port));
            assertThat(mdb.taken()).isEmpty();
        }
    }

    @Test
    void aPingDoesNotWaitBehindWhatWasReadAhead() throws Exception {
        node.send(
                port,
                IntStream.range(0, 26).mapToObj(i -> (char) ('a' + i) + "1").toArray(String[]::new));
        ListenerSpec spec = Node.onPort(port);
        spec.setMaxSession(1);
        Semaphore permits = new Semaphore(0);
        try (Mdb mdb = node.deploy(spec, (body, message) -> permits.acquire())) {
            await().until(permits::hasQueuedThreads);
            node.broker.ping(OWNER, port);
            await().until(() -> node.broker.depth(Addresses.pings(OWNER, port)) == 0);
            assertThat(service.pings).as("while the MDB hangs").isEmpty();

            permits.release(2);
            await().until(() -> service.pings.contains(port));
            assertThat(mdb.taken()).hasSizeLessThan(3);
            permits.release(100);
        }
    }

    @Test
    void aServiceQueueIsTriedForEver() throws Exception {
        ListenerSpec spec = new ListenerSpec();
        spec.setServiceQueue(Addresses.JOBS);
        try (Mdb mdb = node.deploy(spec, (body, message) -> {
            if (message.getIntProperty("JMSXDeliveryCount") <= Node.BACKOFF.attempts() + 1) {
                throw new IllegalStateException("not yet");
            }
        })) {
            node.sendTo(Addresses.JOBS, "job");
            mdb.awaitExactly("job");
        }
    }
}
