package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.belfry.service.platform.database.OpenTransaction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class LockTimeoutTest extends OnCore {
    @Test
    void aChangeGivesUpOnAnEventThatStaysLocked() {
        node.publish("stored", 50);
        node.publish("also", 10);
        OpenTransaction holder = new OpenTransaction(node.database::transactAsApplication, () -> {
            node.update("stored", 51);
            node.update("also", 11);
            node.publish("new", 50);
        });

        CoreNode other = newNode();
        var waiters = List.of(
                OpenTransaction.inBackground(() -> node.publish("new", 50)),
                OpenTransaction.inBackground(() -> node.remove("stored")),
                OpenTransaction.inBackground(
                        () -> other.database.transactAsApplication(() -> other.update("also", 52))));

        for (var waiter : waiters) {
            assertThatThrownBy(() -> waiter.get(1, TimeUnit.MINUTES)).hasMessageContaining("try again");
        }
        holder.commit();
        node.relay();
        assertThat(heard("severe")).containsExactly("CREATE stored 1", "UPDATE stored 2", "CREATE new 1");
    }
}
