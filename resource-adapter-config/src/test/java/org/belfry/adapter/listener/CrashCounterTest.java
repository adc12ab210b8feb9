package org.belfry.adapter.listener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.belfry.adapter.listener.MdbInvoker.Result;
import org.belfry.internal.link.Link;
import org.belfry.internal.link.Service;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class CrashCounterTest {
    private static final long IN_A_CRASH = 1;

    @Test
    void aMessageThatWasInACrashWaitsUntilItRunsAlone() throws Exception {
        Link.setService((Service) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Service.class},
                (proxy, method, arguments) -> arguments[2].equals(IN_A_CRASH) ? 1 : 0));
        CrashCounter counter = new CrashCounter(new ListenerSource.Port("default", "orders", null, null, null), 2, 6);
        List<String> calls = new CopyOnWriteArrayList<>();
        Thread suspect = new Thread(() -> counter.guard(IN_A_CRASH, true, () -> {
            calls.add("suspect");
            return Result.TAKEN;
        }));
        counter.guard(2, false, () -> {
            suspect.start();
            await().until(() -> suspect.getState() == Thread.State.WAITING || !suspect.isAlive());
            calls.add("other");
            return Result.TAKEN;
        });
        suspect.join();
        assertThat(calls).containsExactly("other", "suspect");
    }
}
